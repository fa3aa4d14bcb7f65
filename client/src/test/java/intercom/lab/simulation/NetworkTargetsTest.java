package intercom.lab.simulation;

import static intercom.lab.simulation.Trial.IDLE_CODEC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.lab.simulation.Trial.Outcome;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.media.MediaTotals;
import intercom.wavelet.Overlap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the receiver achieves on bad networks. The figures in docs/benchmarks.md are of the same cases. */
class NetworkTargetsTest {
    private static final short[] TONE = Sounds.tone(1);

    /** For long calls in which only timing matters: the default chunks, with next to no work for the codec. */
    private static Trial longCall(double seconds) {
        // A click now and then keeps the sender from pausing.
        short[] sound = new short[2 * Sounds.RATE / 10];
        sound[0] = 100;
        return new Trial(sound).codec(IDLE_CODEC).seconds(seconds).withoutRecording();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    @Tag("slow")
    void wifiIsPlayedWithLittleConcealmentAndAModestWait(long seed) {
        Outcome call = longCall(120).trace(wifiTrace(seed)).run();

        assertThat(call.concealedPercent()).isBetween(0.1, 2.0);
        assertThat(call.totals().delay().bufferMs()).isLessThanOrEqualTo(45);
        assertThat(call.between(1, 120, MediaSample::targetKbps).getMin()).isEqualTo(192);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void fivePercentLossIsMostlyRepaired(long seed) {
        Outcome call = new Trial(TONE)
                .seconds(10)
                .link(Impairment.NONE.withLossPercent(5).withSeed(seed))
                .run();

        MediaTotals.Received received = call.totals().received();
        assertThat(100.0 * received.lost() / call.totals().sent().packets()).isCloseTo(5, within(1.5));
        assertThat(received.recovered()).isBetween(received.lost() * 8 / 10, received.lost());
        assertThat(call.concealedPercent()).isLessThanOrEqualTo(1);
        assertThat(call.totals().sent().rates().fecKbps()).isBetween(10.0, 30.0);
        assertThat(call.between(1, 10, MediaSample::targetKbps).getMin()).isEqualTo(192);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 50})
    void errorCorrectionEndsAfterTheLoss(double delayMs) {
        Outcome call = longCall(35)
                .link(Impairment.NONE.withDelayMs(delayMs))
                .trace("send_ms,loss_percent\n0,5\n3000,0")
                .run();

        assertThat(call.between(2, 3, sample -> sample.sent().fecKbps()).getMax())
                .isPositive();
        assertThat(call.at(35).sent().fecKbps()).isZero();
        assertThat(call.at(35).delay().bufferMs()).isLessThan(5);
    }

    @ParameterizedTest
    @EnumSource(Overlap.class)
    void burstsOfLossDoNotClickInAnyOverlapMode(Overlap overlap) {
        Trial trial = new Trial(TONE)
                .seconds(3)
                .settings(MediaSettings.DEFAULT.withFec(false).withCodec(CodecSettings.DEFAULT.withOverlap(overlap)));
        double ownClick = Sounds.worstClick(trial.run().heard());

        Outcome call = trial.link(Impairment.NONE.withLossPercent(6).withBurstPackets(4))
                .run();

        assertThat(call.concealedPercent()).isBetween(2.0, 12.0);
        assertThat(Sounds.worstClick(call.heard())).isLessThan(1.5 * ownClick + Sounds.FAINT_CLICK);
        assertThat(Sounds.quietestMoment(call.heard())).isGreaterThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"5, 0.03", "30, 0.2"})
    void unrepairedLossNeitherClicksNorRingsUp(double lossPercent, double clickLimit) {
        short[] heard = new Trial(TONE)
                .seconds(3)
                .settings(MediaSettings.DEFAULT.withFec(false).withAdapt(false))
                .link(Impairment.NONE.withLossPercent(lossPercent))
                .run()
                .heard();

        assertThat(Sounds.worstClick(heard)).isLessThan(clickLimit);
        assertThat(Sounds.peak(heard, 0, 3)).isBetween(0.9, 2.0);
    }

    @Test
    void burstsDuplicatesReorderingAndWrappingTogetherNeitherClickNorStall() {
        Impairment link = Impairment.NONE
                .withLossPercent(2)
                .withBurstPackets(4)
                .withDuplicatePercent(10)
                .withJitterMs(20);

        // Sequence numbers wrap in the second second of every call, and send times every 8.2 s.
        Outcome call = new Trial(TONE).seconds(10).link(link).run();

        MediaTotals.Received received = call.totals().received();
        assertThat(received.packets() + received.lost())
                .isCloseTo(call.totals().sent().packets(), within(4L));
        assertThat(call.concealedPercent()).isLessThan(3);
        assertThat(Sounds.worstClick(call.heard())).isLessThan(Sounds.FAINT_CLICK);
        assertThat(Sounds.quietestMoment(call.heard())).isGreaterThan(0.3);
    }

    @Test
    void reorderingIsNotTakenForLossOrCongestion() {
        Outcome call = longCall(20).link(Impairment.NONE.withJitterMs(40)).run();

        assertThat(call.totals().received().lost()).isZero();
        assertThat(call.concealedPercent()).isLessThan(1);
        assertThat(call.between(2, 20, sample -> sample.sent().fecKbps()).getMax())
                .isZero();
        assertThat(call.between(1, 20, MediaSample::targetKbps).getMin()).isEqualTo(192);
        // Two even draws from 0 to 40 ms differ by a third of that on average.
        assertThat(call.totals().jitterMs()).isCloseTo(40 / 3.0, within(2.0));
    }

    @ParameterizedTest
    @CsvSource({
        "loss_percent, 100, 5000, 5.0", // an outage
        "extra_delay_ms, 2000, 3020, 5.0", // an outage that holds the packets back
        "extra_delay_ms, 500, 3020, 3.5", // a spike
        "extra_delay_ms, 500, 4000, 4.5" // a spike that lasts
    })
    void delayIsBackSoonAfterAnOutageOrASpike(String column, int value, int untilMs, double overSeconds) {
        Outcome call = new Trial(TONE)
                .seconds(10)
                .trace("send_ms," + column + "\n0,0\n3000," + value + "\n" + untilMs + ",0")
                .run();

        DoubleSummaryStatistics after =
                call.between(overSeconds + 3, 10, sample -> sample.delay().totalMs());
        assertThat(after.getMax()).isCloseTo(call.at(2.9).delay().totalMs(), within(2.0));
        assertThat(call.between(overSeconds + 1.5, 10, sample -> sample.losses().concealedPercent())
                        .getMax())
                .isZero();
        assertThat(call.at(10).targetKbps()).isEqualTo(192);
        assertThat(Sounds.worstClick(call.heard())).isLessThan(Sounds.FAINT_CLICK);
    }

    @Test
    void concealmentFadesToSilence() {
        short[] heard = new Trial(TONE)
                .seconds(3)
                .trace("send_ms,loss_percent\n0,0\n1000,100\n2000,0")
                .run()
                .heard();

        assertThat(Sounds.peak(heard, 1.0, 1.01)).isGreaterThan(0.5);
        assertThat(Sounds.peak(heard, 1.06, 1.07)).isBetween(0.01, 0.2);
        assertThat(Sounds.peak(heard, 1.3, 1.9)).isZero();
        assertThat(Sounds.peak(heard, 2.02, 2.03)).isGreaterThan(0.5);
    }

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    @Tag("slow")
    void anHourOfDriftEitherWayLeavesTheBufferFlat() {
        DoubleStream.of(300, -300).parallel().forEach(ppm -> {
            Outcome call = longCall(3600)
                    .codec(IDLE_CODEC.withRate(new Rate.Step(1)))
                    .drift(ppm)
                    .run();

            DoubleSummaryStatistics wait =
                    call.between(1, 3598, sample -> sample.delay().bufferMs());
            assertThat(call.concealedPercent()).isLessThanOrEqualTo(0.01);
            assertThat(wait.getAverage()).isLessThanOrEqualTo(10);
            assertThat(wait.getMax() - wait.getMin()).isLessThan(2);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {500, -500})
    void driftIsResampledSmoothlyOnNoisyCards(double ppm) {
        SimulatedCard card = new SimulatedCard(256, 1, 0);

        Outcome call =
                new Trial(TONE).seconds(20).cards(card.withDriftPpm(ppm), card).run();

        assertThat(call.between(2, 20, sample -> sample.losses().concealedPercent())
                        .getMax())
                .isZero();
        assertThat(call.totals().delay().bufferMs()).isLessThan(10);
        assertThat(Sounds.worstClick(call.heard())).isLessThan(Sounds.FAINT_CLICK);
    }

    @Test
    void theBufferShrinksAgainAfterJitter() {
        Outcome call = new Trial(TONE)
                .seconds(20)
                .link(Impairment.NONE.withJitterMs(80))
                .at(3, simulation -> simulation.impair(Impairment.NONE))
                .run();

        assertThat(call.at(3).bufferTargetMs()).isBetween(70.0, 110.0);
        assertThat(call.at(20).bufferLevelMs()).isLessThan(5);
        assertThat(Sounds.worstClick(Arrays.copyOfRange(call.heard(), 4 * Sounds.RATE, call.heard().length)))
                .isLessThan(Sounds.FAINT_CLICK);
    }

    @Test
    void theBufferHasACeiling() {
        Outcome call = longCall(60).link(Impairment.NONE.withJitterMs(2500)).run();

        assertThat(call.between(1, 60, MediaSample::bufferTargetMs).getMax())
                .isLessThanOrEqualTo(BufferMode.MAX_MS + 1.1);
        assertThat(call.totals().received().late()).isPositive();
    }

    @Test
    void aCallEndsEvenIfItsLastPacketsAreTooLateToPlay() {
        Outcome call = longCall(2)
                .settings(MediaSettings.DEFAULT.withBuffer(new BufferMode.Fixed(10)))
                .trace("send_ms,extra_delay_ms\n0,0\n1900,300")
                .run();

        assertThat(call.totals().received().late()).isPositive();
    }

    @Test
    void aFixedBufferStaysPutAndTellsLateFromLost() {
        Outcome call = longCall(10)
                .settings(MediaSettings.DEFAULT.withCodec(IDLE_CODEC).withBuffer(new BufferMode.Fixed(20)))
                .link(Impairment.NONE.withJitterMs(30))
                .run();

        assertThat(call.between(2, 10, MediaSample::bufferTargetMs).getAverage())
                .isCloseTo(20, within(3.0));
        assertThat(call.totals().received().lost()).isZero();
        assertThat(100.0
                        * call.totals().received().late()
                        / call.totals().sent().packets())
                .isBetween(20.0, 45.0);
    }

    /** A few milliseconds of jitter, a stall about once a second with a long tail, and a bad patch halfway. */
    private static String wifiTrace(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder csv = new StringBuilder("send_ms,extra_delay_ms\n");
        for (int ms = 0; ms < 120_000; ms += 20) {
            boolean stall = random.nextDouble() < (ms >= 60_000 && ms < 65_000 ? 0.1 : 0.02);
            csv.append(ms)
                    .append(',')
                    .append(1 + random.nextExponential() * (stall ? 30 : 3))
                    .append('\n');
        }
        return csv.toString();
    }
}
