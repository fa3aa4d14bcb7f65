package intercom.ui.internal.kit;

import intercom.call.Notice.Severity;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A message across a view, in the colour and with the icon of its severity. */
public final class Banner {
    private Banner() {}

    /** In a {@code stacked} banner the buttons are under the words. */
    public static Node of(Severity severity, String message, List<Node> buttons, boolean stacked) {
        Feather icon =
                switch (severity) {
                    case INFO -> Feather.INFO;
                    case WARNING -> Feather.ALERT_TRIANGLE;
                    case ERROR -> Feather.ALERT_OCTAGON;
                };
        Node words = Widgets.growing(Spoken.whenShown(Widgets.wrapped(Widgets.label(message, "message"))));
        HBox actions = Widgets.unshrinkable(Widgets.styled(Widgets.row(buttons.toArray(Node[]::new)), "actions"));
        HBox banner = stacked
                ? Widgets.row(Widgets.icon(icon), Widgets.growing(new VBox(words, actions)))
                : Widgets.row(Widgets.icon(icon), words, actions);
        return Widgets.styled(banner, "banner", severity.name().toLowerCase(Locale.ROOT));
    }
}
