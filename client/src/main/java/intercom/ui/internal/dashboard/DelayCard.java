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
import intercom.codec.Framing;
import intercom.media.DelayBreakdown;
import intercom.media.MediaSample;
import intercom.ui.chart.DelayChart;
import intercom.ui.chart.Figures;
import intercom.ui.chart.Span;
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
        VBox whole = lines(label("Mouth to ear, from them to you", "panel-title"), total, percentiles);
        VBox part = styled(lines(label("Of which overlap", "panel-title"), overlap, share), "to-the-right");
        getChildren().addAll(row(whole, gap(), part), chart);
    }

    void show(Excerpt excerpt, Span span, Optional<MediaSample> newest) {
        DelayBreakdown delay = newest.map(MediaSample::delay).orElse(DelayBreakdown.ZERO);
        Framing framing = newest.map(MediaSample::receivedFraming).orElse(null);
        chart.show(excerpt, span);
        percentiles.setText(Figures.of(excerpt.percentiles(Metric.TOTAL_MS)));
        if (framing == null || delay.totalMs() == 0) {
            total.setText("– ms");
            overlap.setText("– ms");
            share.setText("nothing received yet");
        } else {
            total.setText("≈ " + Figures.measured(delay.totalMs()) + " ms");
            overlap.setText(Figures.measured(delay.overlapMs()) + " ms");
            share.setText(Math.round(100 * delay.overlapMs() / delay.totalMs()) + "% of the delay, in "
                    + framing.overlap() + " mode");
        }
    }

    void setEstimates(Set<DelayStage> stages) {
        chart.setEstimates(stages);
    }
}
