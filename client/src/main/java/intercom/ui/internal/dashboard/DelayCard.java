package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.gap;
import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.lines;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withId;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Excerpt;
import intercom.media.MediaSample;
import intercom.media.MediaSample.SentDelay;
import intercom.ui.chart.DelayChart;
import intercom.ui.chart.Figures;
import intercom.ui.chart.Span;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Widgets;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The centrepiece: how long a voice takes in each direction, and how much of that is the overlap. */
final class DelayCard extends VBox {
    private final Headline sent = new Headline("sent-", "not heard there at present");
    private final Headline received = new Headline("", "nothing is being received");
    private final DelayChart sentChart = growing(DelayChart.ofSent());
    private final DelayChart receivedChart = growing(new DelayChart());
    private final Label olderPeer = withId(Widgets.hint(""), "older-peer");

    private record Headline(Label total, Label overlap, Label share, String unknown) {
        Headline(String idPrefix, String unknown) {
            this(
                    withId(
                            Term.MOUTH_TO_EAR.explains(Widgets.unshrinkable(label("", "headline"))),
                            idPrefix + "total-delay"),
                    withId(Term.OVERLAP.explains(label("", "strong", "overlap-ink")), idPrefix + "overlap-delay"),
                    withId(label("", "hint"), idPrefix + "overlap-share"),
                    unknown);
        }

        Node under(Label title, String... styles) {
            Label word = Term.OVERLAP.explains(label("overlap", "overlap-ink"));
            return styled(lines(title, styled(new HBox(total, word, overlap), "figures"), share), styles);
        }

        void show(DelayReading delay) {
            total.setText(delay.total());
            overlap.setText(delay.overlap());
            share.setText(delay.isKnown() ? delay.share() + " of the delay, in " + delay.mode() + " mode" : unknown);
        }
    }

    DelayCard() {
        getStyleClass().addAll("panel", "delay");
        Node headlines = row(
                sent.under(Term.MOUTH_TO_EAR.title("Mouth to ear, you to them")),
                gap(),
                received.under(Term.MOUTH_TO_EAR.title("Mouth to ear, them to you"), "to-the-right"));
        getChildren()
                .addAll(
                        headlines,
                        growing(styled(new HBox(sentChart, receivedChart), "directions")),
                        Widgets.shownWhen(olderPeer.textProperty().isNotEmpty(), olderPeer));
    }

    void show(Excerpt excerpt, Span span, Optional<MediaSample> newest) {
        SentDelay outbound = newest.map(MediaSample::sentDelay).orElse(SentDelay.UNKNOWN);
        sentChart.setOlderPeer(outbound.olderPeer());
        sentChart.show(excerpt, span);
        receivedChart.show(excerpt, span);
        sent.show(DelayReading.ofSent(newest));
        received.show(DelayReading.of(newest));
        olderPeer.setText(
                outbound.olderPeer()
                        ? "Their Intercom is older: network, buffer and playback are known only together, ≈ "
                                + Figures.measured(outbound.unknownMs()) + " ms."
                        : "");
    }

    void scrollTo(Excerpt excerpt) {
        sentChart.scrollTo(excerpt);
        receivedChart.scrollTo(excerpt);
    }

    void setEstimates(Set<DelayStage> stages) {
        sentChart.setEstimates(stages);
        receivedChart.setEstimates(stages);
    }
}
