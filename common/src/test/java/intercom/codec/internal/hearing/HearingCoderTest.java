package intercom.codec.internal.hearing;

import static intercom.codec.CodecSettings.DEFAULT;
import static intercom.codec.Coded.chunk;
import static intercom.codec.Sounds.RATE;
import static intercom.codec.Sounds.snrDb;
import static intercom.codec.internal.hearing.HearingSounds.levelDb;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import intercom.codec.BadGuesses;
import intercom.codec.CodecSettings;
import intercom.codec.Coded;
import intercom.codec.Decoder;
import intercom.codec.Encoder;
import intercom.codec.Entropy;
import intercom.codec.Framing;
import intercom.codec.Sounds;
import intercom.codec.StereoMode;
import intercom.codec.Transform;
import intercom.codec.internal.coder.BitBudget;
import intercom.wavelet.Bands;
import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HearingCoderTest {
    private static final short[] LONG_NOTES = HearingSounds.notes(2.5);
    private static final short[] NOTES = Arrays.copyOf(LONG_NOTES, RATE);
    private static final int FRAMES = DEFAULT.chunkFrames();

    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];

    @Test
    void delayIsBelowThatOfOpusAndLessStillWithShortChunks() {
        assertEquals(210, DEFAULT.overlapDelayFrames());
        assertEquals(98, DEFAULT.withChunkFrames(128).overlapDelayFrames());
    }

    static List<CodecSettings> variations() {
        List<CodecSettings> all = new ArrayList<>();
        for (int frames = Framing.MIN_CHUNK_FRAMES; frames <= Framing.MAX_CHUNK_FRAMES; frames *= 2) {
            for (Overlap overlap : Overlap.values()) {
                all.add(DEFAULT.withChunkFrames(frames).withOverlap(overlap));
            }
        }
        Arrays.stream(StereoMode.values()).map(DEFAULT::withStereo).forEach(all::add);
        Arrays.stream(Entropy.values()).map(DEFAULT::withEntropy).forEach(all::add);
        all.add(DEFAULT.withTransform(new Transform.Dyadic(Wavelet.DB5, 5)));
        all.add(DEFAULT.withTransform(new Transform.Dyadic(Wavelet.CDF97, 0)));
        all.add(DEFAULT.withTransform(new Transform.Dyadic(Wavelet.INT42, 4)));
        all.add(DEFAULT.withChunkFrames(2048).withTransform(new Transform.Dyadic(Wavelet.HAAR, 10)));
        return all;
    }

    @ParameterizedTest
    @MethodSource("variations")
    void everySettingFollowsTheWaveform(CodecSettings settings) {
        double snr = new Coded(settings, NOTES).snrDb;
        boolean transforms = settings.framing().bands().count() > 1;
        assertTrue(snr > (settings.framing().equals(DEFAULT.framing()) ? 25 : transforms ? 10 : 5), snr + " dB");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8_000, 44_100, 192_000, 2_000_000})
    void anySampleRateWorks(int sampleRate) {
        Encoder encoder = new Encoder(DEFAULT.withBitrate(768), sampleRate);
        Decoder decoder = new Decoder(DEFAULT.framing());
        short[] heard = new short[2 * FRAMES];
        for (int i = 0; i <= 20; i++) {
            assertTrue(decoder.decode(payload, encoder.encode(chunk(NOTES, i, FRAMES), payload), heard));
        }
        int start = 2 * (20 * FRAMES - DEFAULT.overlapDelayFrames());
        double snr = snrDb(Arrays.copyOfRange(NOTES, start, start + heard.length), heard);
        assertTrue(snr > (sampleRate > 192_000 ? 0 : 20), snr + " dB");
    }

    @Test
    void qualityRisesWithTheRate() {
        double last = 0;
        for (int kbps : new int[] {16, 32, 64, 128, 256, 512, 768}) {
            double snr = new Coded(DEFAULT.withBitrate(kbps), NOTES).snrDb;
            assertTrue(snr > last + 1, snr + " dB at " + kbps + " after " + last);
            last = snr;
        }
    }

    @Test
    void noiseGathersUnderTheNotesAndSparesQuietFrequencies() {
        short[] error = new Coded(DEFAULT.withBitrate(128), NOTES).output;
        for (int i = 0; i < error.length; i++) {
            error[i] = (short) (error[i] - NOTES[i]);
        }
        assertTrue(levelDb(error, 800) < levelDb(NOTES, 800) - 20);
        assertTrue(levelDb(error, 800) > levelDb(error, 5_000) + 10);
    }

    @Test
    void noiseStandsInForHissThatGetsNoBits() {
        short[] heard = new Coded(DEFAULT.withBitrate(48), NOTES).output;
        assertEquals(levelDb(NOTES, 16_500), levelDb(heard, 16_500), 8);
    }

    @ParameterizedTest
    @CsvSource({"0,16", "1,16", "0,64", "1,64", "0,192", "1,768"})
    void aSoundOnOneSideStaysThere(int quietSide, int kbps) {
        short[] sound = NOTES.clone();
        for (int i = quietSide; i < sound.length; i += 2) {
            sound[i] = 0;
        }
        short[] heard = new Coded(DEFAULT.withBitrate(kbps), sound).output;
        for (int i = quietSide; i < heard.length; i += 2) {
            assertEquals(0, heard[i], "sample " + i);
        }
    }

    @Test
    void aSteadyToneNeverDropsOut() {
        short[] tone = Sounds.of(RATE / 2, Sounds.tone(997, 20_000), Sounds.tone(997, 20_000));
        for (int kbps : new int[] {48, 192}) {
            short[] heard = new Coded(DEFAULT.withBitrate(kbps), tone).output;
            for (int i = 10; i < tone.length / 2 / FRAMES - 4; i++) {
                double snr = snrDb(chunk(tone, i, FRAMES), chunk(heard, i, FRAMES));
                assertTrue(snr > 15, snr + " dB in chunk " + i + " at " + kbps);
            }
        }
    }

    @Test
    void whiteNoiseIsMatchedUpToTheTopWhenBitsAllow() {
        Random random = new Random(5);
        short[] hiss =
                Sounds.of(RATE / 4, frame -> 3000 * random.nextGaussian(), frame -> 3000 * random.nextGaussian());
        double snr = new Coded(DEFAULT.withBitrate(384), hiss).snrDb;
        assertTrue(snr > 15, snr + " dB");
    }

    @Test
    void monoStaysMono() {
        short[] sound = Sounds.mono(NOTES);
        short[] heard = new Coded(DEFAULT.withBitrate(48), sound).output;
        for (int i = 0; i < heard.length; i += 2) {
            assertEquals(heard[i], heard[i + 1], "sample " + i);
        }
    }

    @Test
    void silenceAfterSoundIsSilentAndCostsOnlyTheHeader() {
        Coded coded = new Coded(DEFAULT, Arrays.copyOf(NOTES, 2 * NOTES.length));
        int quiet = NOTES.length / 2 / FRAMES + 3;
        assertTrue(coded.payloads.stream().skip(quiet).allMatch(bytes -> bytes.length == 1));
        short[] rest = Arrays.copyOfRange(coded.output, 2 * quiet * FRAMES, coded.output.length);
        assertArrayEquals(new short[rest.length], rest);
    }

    @Test
    void fullScaleNoiseInOppositePhaseSurvives() {
        Random random = new Random(1);
        short[] sound = new short[RATE / 2];
        for (int i = 0; i < sound.length; i += 2) {
            sound[i] = random.nextBoolean() ? Short.MAX_VALUE : Short.MIN_VALUE;
            sound[i + 1] = (short) ~sound[i];
        }
        double snr = new Coded(DEFAULT.withBitrate(768), sound).snrDb;
        assertTrue(snr > 40, snr + " dB");
    }

    @Test
    void aLossIsForgottenWithinFortyMillisecondsEvenWithNoGuess() {
        Encoder encoder = new Encoder(DEFAULT, RATE);
        Decoder whole = new Decoder(DEFAULT.framing());
        Decoder lossy = new Decoder(DEFAULT.framing());
        short[] expected = new short[2 * FRAMES];
        short[] heard = new short[2 * FRAMES];
        int period = 11;
        for (int i = 0; i < 30 * period; i++) {
            int length = encoder.encode(chunk(LONG_NOTES, i, FRAMES), payload);
            whole.decode(payload, length, expected);
            if (i % period == 0) {
                lossy.conceal(new short[2 * (FRAMES + DEFAULT.overlapDelayFrames())], heard);
            } else {
                assertTrue(lossy.decode(payload, length, heard));
                assertTrue(i % period < 8 || snrDb(expected, heard) > 30, "chunk " + i);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 0.6})
    void badGuessesNeverRingUpIntoABlast(double lossShare) {
        int peak = BadGuesses.peak(DEFAULT, RATE, lossShare);
        assertTrue(peak < 3 * BadGuesses.CHORD_PEAK, "a peak of " + peak);
    }

    @Test
    void aRestartNeedsNothingFromEarlierPayloads() {
        Bands bands = DEFAULT.framing().bands();
        HearingEncoder encoder = new HearingEncoder(bands, RATE);
        HearingDecoder stale = new HearingDecoder(bands);
        BitBudget budget = new BitBudget(FRAMES, RATE);
        budget.setRate(768);
        float[] heard = new float[FRAMES];
        for (int i = 0; i < 6; i++) {
            if (i == 5) {
                encoder.restart();
            }
            int end = encoder.encode(tone(i), tone(i), DEFAULT, budget, payload, 0);
            if (i < 3 || i == 5) {
                assertTrue(stale.decode(payload, 0, end, heard, new float[FRAMES]));
            }
        }
        assertArrayEquals(tone(5), heard, 20);
    }

    /** Coefficients with a steady tone in the lowest band, which leans on its predictor as hard as anything can. */
    private static float[] tone(int chunk) {
        float[] coefficients = new float[FRAMES];
        for (int i = 0; i < FRAMES / 8; i++) {
            coefficients[i] = (float) (10_000 * Math.sin(0.7 * (chunk * FRAMES / 8.0 + i)));
        }
        return coefficients;
    }
}
