package intercom.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.codec.CodecSettings;
import intercom.lab.simulation.Trial.Outcome;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptationTest {
    private static final short[] NOISE = Sounds.noise(1, 3000);

    @ParameterizedTest
    @CsvSource({"0, 0", "30, 5"})
    @Tag("slow")
    void followsCapacityDownAndBackUp(double delayMs, double jitterMs) {
        Outcome call = new Trial(NOISE)
                .seconds(32)
                .link(Impairment.NONE.withDelayMs(delayMs).withJitterMs(jitterMs))
                .trace("send_ms,capacity_kbps\n0,1000\n2000,120\n17000,1000")
                .withoutRecording()
                .run();

        assertThat(call.at(2).targetKbps()).isEqualTo(192);
        assertThat(call.worstQueueingMs(5, 17)).isLessThan(50);
        assertThat(call.between(5, 17, sample -> sample.received().payloadKbps())
                        .getAverage())
                .isGreaterThan(70);
        assertThat(call.at(10).sentFraming().chunkFrames()).isEqualTo(1024);
        assertThat(call.at(32).targetKbps()).isEqualTo(192);
        assertThat(call.at(32).sentFraming().chunkFrames()).isEqualTo(256);
        assertThat(call.totals().received().lost()).isZero();
    }

    @Test
    @Tag("slow")
    void tryingAKnownCapacityAgainBuildsLittleQueue() {
        Outcome call = new Trial(NOISE)
                .seconds(25)
                .link(Impairment.NONE.withCapacityKbps(120))
                .withoutRecording()
                .run();

        assertThat(call.worstQueueingMs(4, 25)).isLessThan(42);
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 75, 85, 100, 130, 150, 165, 180, 230, 270, 290})
    @Tag("slow")
    void aSteadyLinkGetsAtMostOneTryOfShorterChunksAMinute(double capacityKbps) {
        Outcome call = new Trial(NOISE)
                .seconds(60)
                .codec(Trial.IDLE_CODEC)
                .link(Impairment.NONE.withDelayMs(20).withCapacityKbps(capacityKbps))
                .withoutRecording()
                .run();

        assertThat(IntStream.range(80, 599)
                        .filter(i -> !call.samples()
                                .get(i)
                                .sentFraming()
                                .equals(call.samples().get(i + 1).sentFraming())))
                .hasSizeLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"112, 111", "48, 47", "192, 32"})
    void movingTheBitrateAcrossAChunkBoundaryDoesNotClick(int highKbps, int lowKbps) {
        Trial trial = new Trial(Sounds.tone(1)).seconds(3);
        double ownClick =
                Sounds.worstClick(trial.settings(bitrate(lowKbps)).run().heard());

        Outcome call = trial.settings(bitrate(highKbps))
                .at(0.5, simulation -> simulation.change(bitrate(lowKbps)))
                .at(1.7, simulation -> simulation.change(bitrate(highKbps)))
                .run();

        assertThat(call.at(1.5).delay().chunkMs())
                .isGreaterThan(1.9 * call.at(3).delay().chunkMs());
        assertThat(call.concealedPercent()).isZero();
        assertThat(Sounds.worstClick(call.heard())).isLessThan(1.5 * ownClick + Sounds.FAINT_CLICK);
        assertThat(Sounds.quietestMoment(call.heard())).isGreaterThan(0.5);
    }

    @Test
    void withoutAdaptationTheRateStaysAndTheQueueFills() {
        Outcome call = new Trial(NOISE)
                .seconds(3)
                .settings(MediaSettings.DEFAULT.withAdapt(false))
                .link(Impairment.NONE.withCapacityKbps(120))
                .run();

        assertThat(call.at(3).targetKbps()).isEqualTo(192);
        assertThat(call.at(3).received().wireKbps()).isCloseTo(120, within(6.0));
        assertThat(call.worstQueueingMs(2, 3)).isBetween(900.0, 1050.0);
    }

    @Test
    void aCleanLinkRunsAtTheCeilingAndFollowsItAtOnce() {
        Outcome call = new Trial(NOISE)
                .seconds(3)
                .codec(CodecSettings.DEFAULT.withBitrate(384))
                .at(1, simulation -> simulation.change(bitrate(128)))
                .at(2, simulation -> simulation.change(bitrate(768)))
                .run();

        assertThat(call.at(0.1).targetKbps()).isEqualTo(384);
        assertThat(call.at(1.1).targetKbps()).isEqualTo(128);
        assertThat(call.at(1.3).received().payloadKbps()).isCloseTo(128, within(10.0));
        assertThat(call.at(2.1).targetKbps()).isEqualTo(768);
        assertThat(call.at(2.3).received().payloadKbps()).isCloseTo(768, within(40.0));
    }

    @Test
    void heavyRandomLossDoesNotStarveTheRate() {
        Outcome call = new Trial(NOISE)
                .seconds(12)
                .link(Impairment.NONE.withLossPercent(25))
                .withoutRecording()
                .run();

        assertThat(call.between(5, 12, MediaSample::targetKbps).getMin()).isEqualTo(192);
        assertThat(call.at(12).atPeer().lostPercent()).isCloseTo(25, within(10.0));
    }

    @Test
    void aLongerPathIsNotTakenForAQueue() {
        Outcome call = new Trial(NOISE)
                .seconds(6)
                .at(1, simulation -> simulation.impair(Impairment.NONE.withDelayMs(150)))
                .run();

        assertThat(call.between(0.1, 6, MediaSample::targetKbps).getMin()).isEqualTo(192);
        assertThat(call.at(6).delay().networkMs()).isCloseTo(150, within(1.0));
        assertThat(call.at(6).delay().bufferMs()).isLessThan(5);
    }

    private static MediaSettings bitrate(int kbps) {
        return MediaSettings.DEFAULT.withCodec(CodecSettings.DEFAULT.withBitrate(kbps));
    }
}
