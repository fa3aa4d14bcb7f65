package intercom.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.lab.simulation.Trial.Outcome;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.media.MediaTotals;
import intercom.media.Preset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
    private static final short[] NOISE = Sounds.noise(1, 3000);
    private static final MediaSettings QUICK = MediaSettings.DEFAULT.withCodec(Trial.IDLE_CODEC);

    private static MediaTotals call(MediaSettings settings, double seconds, Impairment link) {
        return new Trial(NOISE)
                .seconds(seconds)
                .settings(settings)
                .link(link)
                .withoutRecording()
                .run()
                .totals();
    }

    private static Impairment link(double lossPercent, int burstPackets, double delayMs) {
        return Impairment.NONE
                .withLossPercent(lossPercent)
                .withBurstPackets(burstPackets)
                .withDelayMs(delayMs);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 1, 2, 0.1, 310, 16", // asked for again
        "5, 4, 3, 0.7, 330, 40",
        "2, 1, 50, 0.3, 400, 20", // parity
        "5, 1, 50, 0.3, 450, 24",
        "5, 4, 50, 1, 570, 45"
    })
    @Tag("slow")
    void lossIsRepairedWithinItsBudget(
            double lossPercent,
            int burstPackets,
            double delayMs,
            double concealedPercent,
            double wireKbps,
            double bufferMs) {
        for (long seed = 1; seed <= 3; seed++) {
            MediaTotals call =
                    call(QUICK, 40, link(lossPercent, burstPackets, delayMs).withSeed(seed));

            assertThat(call.received().concealedPercent()).isLessThanOrEqualTo(concealedPercent);
            assertThat(call.sent().rates().wireKbps()).isLessThanOrEqualTo(wireKbps);
            assertThat(call.delay().bufferMs()).isLessThanOrEqualTo(bufferMs);
            assertThat(call.received().recovered())
                    .isBetween(call.received().lost() * 8 / 10, call.received().lost() + 2);
        }
    }

    @Test
    void burstsThatNoParityCouldRepairGetNextToNone() {
        MediaTotals call = call(QUICK, 40, link(5, 16, 50));

        assertThat(call.sent().rates().fecKbps()).isLessThan(15);
        assertThat(call.delay().bufferMs()).isLessThan(7);
    }

    @Test
    void oneLossInAGoodCallAddsNoDelay() {
        Outcome call = new Trial(NOISE)
                .seconds(12)
                .settings(QUICK)
                .link(Impairment.NONE.withDelayMs(2))
                .trace("send_ms,loss_percent\n0,0\n10000,100\n10005,0")
                .run();

        assertThat(call.totals().received().lost()).isEqualTo(1);
        assertThat(call.at(12).bufferTargetMs()).isEqualTo(call.at(9).bufferTargetMs());
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 50})
    void theLowestDelayWaitsForNoRepair(double delayMs) {
        MediaSettings lowest = MediaSettings.DEFAULT.withCodec(Preset.LOWEST_DELAY.codec());

        MediaTotals clean = call(lowest, 5, link(0, 1, delayMs));
        MediaTotals scattered = call(lowest, 5, link(3, 1, delayMs));
        MediaTotals bursty = call(lowest, 5, link(5, 4, delayMs));

        assertThat(scattered.delay().totalMs()).isCloseTo(clean.delay().totalMs(), within(0.3));
        assertThat(scattered.received().concealedPercent()).isLessThan(1);
        assertThat(bursty.delay().totalMs()).isCloseTo(clean.delay().totalMs(), within(0.3));
        assertThat(bursty.sent().rates().fecKbps()).isLessThan(20);
    }

    @Test
    void aLongFixedBufferHasTimeToAskOverALongRoundTrip() {
        MediaTotals call = call(QUICK.withBuffer(new BufferMode.Fixed(200)), 20, link(5, 4, 50));

        assertThat(call.received().concealedPercent()).isLessThan(0.2);
        assertThat(call.sent().rates().fecKbps()).isLessThan(50);
    }

    @Test
    void aShortFixedBufferGetsOnlyTheParityThatFitsIt() {
        MediaTotals call = call(QUICK.withBuffer(new BufferMode.Fixed(10)), 20, link(3, 1, 20));

        assertThat(call.received().concealedPercent()).isLessThan(0.6);
        assertThat(call.delay().bufferMs()).isCloseTo(10, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 50})
    void withoutErrorCorrectionNothingIsSentOrWaitedFor(double delayMs) {
        MediaTotals call = call(QUICK.withFec(false), 5, link(5, 1, delayMs));

        assertThat(call.sent().rates().fecKbps()).isZero();
        assertThat(call.received().recovered()).isZero();
        assertThat(call.delay().bufferMs()).isLessThan(5);
    }

    @Test
    void aPathThatGrowsLongGoesOverToParity() {
        Outcome call = new Trial(NOISE)
                .seconds(40)
                .settings(QUICK)
                .link(link(5, 1, 2))
                .at(5, simulation -> simulation.impair(link(5, 1, 100)))
                .withoutRecording()
                .run();

        assertThat(call.between(2, 5, sample -> sample.sent().fecKbps()).getAverage())
                .isLessThan(50);
        assertThat(call.between(9, 40, sample -> sample.losses().concealedPercent())
                        .getAverage())
                .isLessThan(0.4);
    }
}
