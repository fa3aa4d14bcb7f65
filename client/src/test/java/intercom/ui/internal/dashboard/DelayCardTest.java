package intercom.ui.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.stats.Samples;
import intercom.call.stats.Timeline;
import intercom.media.DelayBreakdown;
import intercom.media.MediaSample.Losses;
import intercom.media.MediaSample.SentDelay;
import intercom.ui.FxThread;
import intercom.ui.chart.Span;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import org.junit.jupiter.api.Test;

class DelayCardTest {
    private final Samples samples = new Samples();

    @Test
    void whatAnOlderPeerDoesNotReportIsSaidToBeUnknown() {
        samples.sentDelay = new SentDelay(new DelayBreakdown(2, 0, 5, 4, 1, 0, 0, 0), 28, true);
        check(card -> {
            assertThat(textOf(card, "#sent-total-delay")).isEqualTo("≈ 40.0 ms");
            assertThat(textOf(card, "#older-peer")).endsWith("are known only together, ≈ 28.0 ms.");
            assertThat(card.lookup(".drawing").getAccessibleText())
                    .contains("Overlap 4.0 ms", "Jitter buffer not known", "the rest 28.0 ms");
        });
    }

    @Test
    void afterASecondWithoutPacketsNeitherDelayIsGiven() {
        samples.losses = new Losses(0, 0, 0, 100);
        samples.receivedWireKbps = 0;
        check(card -> {
            assertThat(textOf(card, "#sent-total-delay")).isEqualTo("– ms");
            assertThat(textOf(card, "#total-delay")).isEqualTo("– ms");
        });
    }

    private void check(Consumer<DelayCard> check) {
        Timeline timeline = new Timeline();
        timeline.add(samples.at(2));
        assertThat(FxThread.faultsOf(() -> {
                    DelayCard card = new DelayCard();
                    card.show(timeline.last(60), Span.ONE_MINUTE, timeline.latest());
                    check.accept(card);
                }))
                .isEmpty();
    }

    private static String textOf(DelayCard card, String id) {
        return ((Label) card.lookup(id)).getText();
    }
}
