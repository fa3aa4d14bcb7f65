package intercom.ui.internal.dashboard;

import intercom.call.stats.Verdict;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import java.util.Locale;
import java.util.function.Function;
import javafx.scene.control.Label;
import org.kordamp.ikonli.feather.Feather;

/** How the call is doing. Its icon differs in shape as well as in colour. */
public final class VerdictLine extends Label {
    private final Function<Verdict, String> words;

    private VerdictLine(String id, Function<Verdict, String> words) {
        this.words = words;
        setId(id);
        getStyleClass().add("verdict");
        setTooltip(Widgets.tooltip(accessibleHelpProperty()));
    }

    static VerdictLine inASentence() {
        VerdictLine line = new VerdictLine("verdict", Verdict::sentence);
        line.setWrapText(true);
        return line;
    }

    /** The sentence is under the pointer. */
    public static VerdictLine inAWord() {
        return Widgets.unshrinkable(new VerdictLine(
                "quality", verdict -> verdict.grade() == Verdict.Grade.UNKNOWN ? "…" : Words.title(gradeOf(verdict))));
    }

    public void show(Verdict verdict) {
        if (verdict.sentence().equals(getAccessibleHelp())) {
            return;
        }
        Feather icon =
                switch (verdict.grade()) {
                    case UNKNOWN -> Feather.ACTIVITY;
                    case GOOD -> Feather.CHECK_CIRCLE;
                    case FAIR -> Feather.ALERT_TRIANGLE;
                    case POOR -> Feather.ALERT_OCTAGON;
                };
        setAccessibleHelp(verdict.sentence());
        setText(words.apply(verdict));
        setGraphic(Widgets.styled(Widgets.icon(icon), gradeOf(verdict)));
    }

    private static String gradeOf(Verdict verdict) {
        return verdict.grade().name().toLowerCase(Locale.ROOT);
    }
}
