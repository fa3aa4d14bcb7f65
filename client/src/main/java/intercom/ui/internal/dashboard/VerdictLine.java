package intercom.ui.internal.dashboard;

import intercom.call.stats.Verdict;
import intercom.ui.internal.kit.Widgets;
import java.util.Locale;
import javafx.scene.control.Label;
import org.kordamp.ikonli.feather.Feather;

/** The sentence on how the call is doing. Its icon differs in shape as well as in colour. */
final class VerdictLine extends Label {
    VerdictLine() {
        setId("verdict");
        setWrapText(true);
        setTooltip(Widgets.tooltip(textProperty()));
    }

    void show(Verdict verdict) {
        if (verdict.sentence().equals(getText())) {
            return;
        }
        Feather icon =
                switch (verdict.grade()) {
                    case UNKNOWN -> Feather.ACTIVITY;
                    case GOOD -> Feather.CHECK_CIRCLE;
                    case FAIR -> Feather.ALERT_TRIANGLE;
                    case POOR -> Feather.ALERT_OCTAGON;
                };
        setText(verdict.sentence());
        setGraphic(Widgets.styled(Widgets.icon(icon), verdict.grade().name().toLowerCase(Locale.ROOT)));
    }
}
