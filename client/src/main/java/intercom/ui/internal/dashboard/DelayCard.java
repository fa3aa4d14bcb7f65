package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.gap;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.lines;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withId;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Metric;
import intercom.media.MediaSample;
import intercom.ui.chart.DelayChart;
import intercom.ui.chart.Figures;
import intercom.ui.chart.Span;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Widgets;
import java.util.Optional;
import java.util.Set;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The centrepiece: how long the peer's voice takes to get here, and how much of that is the overlap. */
final class DelayCard extends VBox {
    private final Label total = withId(label("", "headline"), "total-delay");
    private final Label percentiles = label("", "hint");
    private final Label overlap = withId(label("", "headline", "overlap-ink"), "overlap-delay");
    private final Label share = withId(label("", "hint"), "overlap-share");
    private final DelayChart chart = Widgets.growing(new DelayChart());

    DelayCard() {
        getStyleClass().addAll("panel", "delay");
        VBox whole = lines(
                Term.MOUTH_TO_EAR.title("Mouth to ear, from them to you"),
                Term.MOUTH_TO_EAR.explains(total),
                Term.PERCENTILES.explains(percentiles));
        VBox part = lines(Term.OVERLAP.title("Of which overlap"), Term.OVERLAP.explains(overlap), share);
        getChildren().addAll(row(whole, gap(), styled(part, "to-the-right")), chart);
    }

    void show(Excerpt excerpt, Span span, Optional<MediaSample> newest) {
        DelayReading delay = DelayReading.of(newest);
        chart.show(excerpt, span);
        percentiles.setText(Figures.of(excerpt.percentiles(Metric.TOTAL_MS)));
        total.setText(delay.total());
        overlap.setText(delay.overlap());
        share.setText(
                delay.isKnown()
                        ? delay.share() + " of the delay, in " + delay.mode() + " mode"
                        : "nothing received yet");
    }

    void scrollTo(Excerpt excerpt) {
        chart.scrollTo(excerpt);
    }

    void setEstimates(Set<DelayStage> stages) {
        chart.setEstimates(stages);
    }
}
