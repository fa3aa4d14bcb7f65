package intercom.ui.internal.kit;

import intercom.call.Notice.Severity;
import java.util.Arrays;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** A message across a view, in the colour and with the icon of its severity. */
public final class Banner {
    private Banner() {}

    public static Node dismissible(Severity severity, String message, Runnable dismiss, Node... actions) {
        Node[] buttons = Arrays.copyOf(actions, actions.length + 1);
        buttons[actions.length] = Widgets.iconButton("Dismiss", Feather.X, dismiss);
        return of(severity, Widgets.label(Words.sentence(message)), buttons);
    }

    public static Node of(Severity severity, Label message, Node... actions) {
        Feather icon =
                switch (severity) {
                    case INFO -> Feather.INFO;
                    case WARNING -> Feather.ALERT_TRIANGLE;
                    case ERROR -> Feather.ALERT_OCTAGON;
                };
        HBox banner = Widgets.row(Widgets.icon(icon), Widgets.growing(Widgets.wrapped(message)));
        banner.getChildren().addAll(actions);
        return Widgets.styled(banner, "banner", severity.name().toLowerCase(Locale.ROOT));
    }
}
