package intercom.ui.internal.dashboard;

import intercom.call.stats.Verdict;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import java.util.Locale;
import java.util.function.Function;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** How the call is doing. Its icon differs in shape as well as in colour. */
public final class VerdictLine extends Label {
    private final Function<Verdict, String> words;
    private String subject = "";
    private Verdict.@Nullable Grade shown;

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

    /** Only the icon, for the link to one member of a room. */
    public static VerdictLine ofLinkTo(String member) {
        VerdictLine line = new VerdictLine("link-" + member, verdict -> "");
        line.subject = "Link to " + member + ": ";
        return Widgets.unshrinkable(line);
    }

    public void show(Verdict verdict) {
        if (verdict.grade() == shown && verdict.sentence().equals(getAccessibleHelp())) {
            return;
        }
        setAccessibleHelp(verdict.sentence());
        setText(words.apply(verdict));
        if (verdict.grade() != shown) {
            shown = verdict.grade();
            setGraphic(Widgets.styled(Widgets.icon(iconOf(shown)), gradeOf(verdict)));
            setAccessibleText(subject.isEmpty() ? null : subject + gradeOf(verdict));
        }
    }

    private static Feather iconOf(Verdict.Grade grade) {
        return switch (grade) {
            case UNKNOWN -> Feather.ACTIVITY;
            case GOOD -> Feather.CHECK_CIRCLE;
            case FAIR -> Feather.ALERT_TRIANGLE;
            case POOR -> Feather.ALERT_OCTAGON;
        };
    }

    private static String gradeOf(Verdict verdict) {
        return verdict.grade().name().toLowerCase(Locale.ROOT);
    }
}
