package intercom.lab.simulation;

import static intercom.lab.simulation.Sounds.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.codec.CodecSettings;
import intercom.lab.simulation.Trial.Outcome;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.media.Preset;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SilenceTest {
    private static final MediaSettings LOSSLESS = MediaSettings.DEFAULT.withCodec(Preset.LOSSLESS.codec());

    /** Every 1.01 s, 0.3 s of noise that starts at full strength. The first second is silent. */
    private static final int PERIOD = 48_501;

    private static final int BURST = 14_400;

    private static short[] bursts(double seconds) {
        short[] sound = Sounds.noise(seconds, 8000);
        for (int i = 0; i < sound.length; i++) {
            sound[i] = i / 2 >= PERIOD && i / 2 % PERIOD < BURST ? sound[i] : 0;
        }
        return sound;
    }

    private static short[] sound(double seconds, IntToDoubleFunction byFrame) {
        short[] sound = new short[2 * (int) (seconds * RATE)];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) Math.round(byFrame.applyAsDouble(i / 2));
        }
        return sound;
    }

    @ParameterizedTest
    @CsvSource({"64, 0", "256, 0", "2048, 0", "64, 1", "256, 0.5", "256, 1", "1024, 1.5"})
    void silenceAndTheNoiseOfTheLastBitCostAlmostNothing(int chunkFrames, double noise) {
        SplittableRandom random = new SplittableRandom(1);

        Outcome call = new Trial(sound(5, frame -> noise * random.nextGaussian()))
                .codec(CodecSettings.DEFAULT.withChunkFrames(chunkFrames))
                .link(Impairment.NONE.withDelayMs(5))
                .run();

        assertThat(call.totals().sent().rates().wireKbps()).isLessThan(25);
        assertThat(call.totals().received().lost()).isZero();
        assertThat(call.concealedPercent()).isZero();
        assertThat(call.at(4).silence()).isEqualTo(new MediaSample.Silence(100, 100));
        assertThat(call.between(1, 5, sample -> sample.received().payloadKbps()).getMin())
                .isPositive();
        assertThat(call.at(4).delay().networkMs()).isCloseTo(5, within(0.2));
    }

    @Test
    void aToneIsSoundUntilItHasFadedIntoTheLastBit() {
        // From -40 dB, 10 dB lower each second: at 4.5 s the peak is under 2.
        short[] said = sound(7, frame -> 328 * Math.pow(10, -frame / 2.0 / RATE) * Math.sin(frame * 0.06));

        Outcome call = new Trial(said).run();

        assertThat(call.between(0.1, 4.6, sample -> sample.silence().sentPercent())
                        .getMax())
                .isZero();
        assertThat(call.at(6).silence().sentPercent()).isEqualTo(100);
    }

    @Test
    void losslessIsExactThroughPausesAndKeepsTheLastBit() {
        short[] said = bursts(6);
        said[2 * (2 * PERIOD - 1000)] = 1;

        Outcome call = new Trial(said).settings(LOSSLESS).run();

        assertThat(call.heard()).isEqualTo(said);
        assertThat(call.at(4).sent().wireKbps()).isLessThan(25);
        assertThat(call.concealedPercent()).isZero();
    }

    @ParameterizedTest
    @EnumSource(Preset.class)
    void theStartOfASoundIsAsGoodAsItsMiddle(Preset preset) {
        short[] tone = Sounds.tone(4);
        short[] said = sound(4, frame -> frame >= PERIOD && frame % PERIOD < BURST ? tone[2 * (frame % PERIOD)] : 0);

        Outcome call = new Trial(said).codec(preset.codec()).run();

        for (int start = 2 * PERIOD; start < said.length; start += 2 * PERIOD) {
            int end = start + 2 * RATE / 200;
            assertThat(Sounds.snrDb(Arrays.copyOfRange(said, start, end), Arrays.copyOfRange(call.heard(), start, end)))
                    .isGreaterThan(20);
        }
        assertThat(call.concealedPercent()).isZero();
        assertThat(call.totals().received().late()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"128, 0, 0", "480, 0, 0", "1024, 0, 0", "256, 15, 0", "128, 0, 300", "128, 0, -300"})
    @Tag("slow")
    void theFirstSoundAfterALongSilenceIsNoLaterThanWithoutIt(int blockFrames, double jitterMs, double driftPpm) {
        short[] steady = Sounds.noise(21, 8000);
        short[] paused = steady.clone();
        Arrays.fill(paused, 2 * RATE, 2 * 20 * RATE, (short) 0);
        double[] lagsMs = new double[2];

        for (int i = 0; i < 2; i++) {
            short[] said = i == 0 ? steady : paused;
            SimulatedCard card = new SimulatedCard(blockFrames, 0.5, 0);
            Outcome call = new Trial(said)
                    .codec(Trial.IDLE_CODEC)
                    .cards(card.withDriftPpm(driftPpm), card)
                    .link(Impairment.NONE.withDelayMs(10).withJitterMs(jitterMs))
                    .keepDelay()
                    .run();
            lagsMs[i] = Sounds.lagFrames(said, call.heard(), 20.1) / 48.0;
            assertThat(call.between(20.1, 21, sample -> sample.losses().concealedPercent())
                            .getMax())
                    .isLessThan(jitterMs > 0 ? 1 : 0.01);
        }

        assertThat(lagsMs[1]).isCloseTo(lagsMs[0], within(1.5));
    }

    @Test
    void aSoundThatComesLateIsStillPlayedFromItsStart() {
        short[] said = bursts(3);

        short[] heard = new Trial(said)
                .settings(LOSSLESS)
                .trace("send_ms,extra_delay_ms\n0,0\n2000,50\n2100,0")
                .run()
                .heard();

        int lag = Sounds.lagFrames(said, heard, 2.1);
        assertThat(lag / 48.0).isBetween(45.0, 51.0);
        assertThat(Arrays.copyOfRange(heard, 2 * (2 * PERIOD + lag), 2 * (2 * PERIOD + lag + RATE / 25)))
                .isEqualTo(Arrays.copyOfRange(said, 4 * PERIOD, 2 * (2 * PERIOD + RATE / 25)));
    }

    /** The second burst ends at 2.32 s, its pause begins at 2.54 s, and the third burst starts at 3.03 s. */
    @ParameterizedTest
    @CsvSource({"2530, 2560", "2600, 2800", "2900, 3030"})
    void losingTheNewsOfAPauseIsHarmless(int fromMs, int toMs) {
        short[] said = bursts(4);

        Outcome call = new Trial(said)
                .settings(LOSSLESS.withFec(false).withBuffer(new BufferMode.Fixed(50)))
                .trace("send_ms,loss_percent\n0,0\n" + fromMs + ",100\n" + toMs + ",0")
                .run();

        assertThat(call.totals().received().lost()).isPositive();
        assertThat(call.heard()).isEqualTo(said);
        assertThat(call.concealedPercent()).isLessThan(fromMs < 2540 ? 1 : 1e-9);
    }

    @Test
    void losingTheStartOfASoundCountsAsConcealedAndNoMoreThanThat() {
        Outcome call = new Trial(bursts(4))
                .settings(MediaSettings.DEFAULT.withFec(false).withBuffer(new BufferMode.Fixed(50)))
                .trace("send_ms,loss_percent\n0,0\n3031,100\n3041,0")
                .run();

        assertThat(call.totals().received().lost()).isEqualTo(2);
        assertThat(call.concealedPercent()).isCloseTo(100 * 2 * 256 / (4.0 * RATE), within(0.02));
    }

    @Test
    void settingsMayChangeInAPause() {
        short[] said = bursts(4);

        Outcome call = new Trial(said)
                .settings(LOSSLESS)
                .at(
                        1.7,
                        simulation -> simulation.change(
                                LOSSLESS.withCodec(LOSSLESS.codec().withChunkFrames(1024))))
                .at(2.7, simulation -> simulation.change(LOSSLESS))
                .run();

        assertThat(call.at(1.9).receivedFraming()).isEqualTo(call.at(1.9).sentFraming());
        assertThat(call.at(2).sent().wireKbps()).isLessThan(30);
        assertThat(call.concealedPercent()).isZero();
        assertThat(Arrays.copyOfRange(call.heard(), 6 * PERIOD, said.length))
                .isEqualTo(Arrays.copyOfRange(said, 6 * PERIOD, said.length));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 50})
    void repairOutlastsAPauseAndCostsNothingInIt(double delayMs) {
        short[] said = Sounds.noise(16, 8000);
        Arrays.fill(said, 2 * 8 * RATE, 2 * 15 * RATE, (short) 0);

        Outcome call = new Trial(said)
                .codec(Trial.IDLE_CODEC)
                .link(Impairment.NONE.withDelayMs(delayMs).withLossPercent(5))
                .run();

        assertThat(call.between(9, 15, sample -> sample.sent().wireKbps()).getMax())
                .isLessThan(25);
        assertThat(call.between(9.5, 15, sample -> sample.losses().concealedPercent())
                        .getMax())
                .isZero();
        assertThat(call.at(15).bufferTargetMs()).isCloseTo(call.at(8.3).bufferTargetMs(), within(1.0));
        assertThat(call.at(16).losses().recoveredPercent()).isPositive();
        assertThat(call.between(1, 16, MediaSample::targetKbps).getMin()).isEqualTo(192);
    }

    @Test
    void aThinLinkIsRememberedThroughAPause() {
        short[] said = Sounds.noise(24, 3000);
        Arrays.fill(said, 2 * 6 * RATE, 2 * 20 * RATE, (short) 0);

        Outcome call = new Trial(said)
                .codec(Trial.IDLE_CODEC)
                .link(Impairment.NONE.withCapacityKbps(120))
                .run();

        assertThat(call.at(20).targetKbps())
                .isCloseTo(call.at(6.5).targetKbps(), within(2.0))
                .isGreaterThan(60);
        assertThat(call.worstQueueingMs(20, 24)).isLessThan(60);
    }
}
