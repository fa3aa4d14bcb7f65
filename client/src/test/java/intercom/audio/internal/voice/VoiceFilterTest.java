package intercom.audio.internal.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Sound;
import intercom.audio.internal.voice.VoiceFilter.Features;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoiceFilterTest {
    private static final int BLOCK = 160;

    @BeforeAll
    static void needsTheNativeLibrary() {
        NativeFilter.assumeItLoads();
    }

    /** Bursts of low noise with pauses, which a voice filter takes for speech. */
    private static short[] babble(int seconds) {
        Random random = new Random(1);
        short[] sound = new short[seconds * Sound.RATE];
        double low = 0;
        for (int i = 0; i < sound.length; i++) {
            low += 0.2 * (random.nextGaussian() - low);
            sound[i] = (short) (12_000 * low * Math.max(0, Math.sin(2 * Math.PI * 3 * i / Sound.RATE)));
        }
        return sound;
    }

    /** Returns stereo. The microphone's sound is on the left only. */
    private static short[] filter(VoiceFilter filter, short[] loudspeaker, short[] microphone) {
        short[] result = new short[2 * microphone.length];
        for (int at = 0; at < microphone.length; at += BLOCK) {
            short[] played = new short[2 * BLOCK];
            short[] heard = new short[2 * BLOCK];
            for (int i = 0; i < BLOCK; i++) {
                played[2 * i] = loudspeaker[at + i];
                played[2 * i + 1] = loudspeaker[at + i];
                heard[2 * i] = microphone[at + i];
            }
            filter.expectEchoOf(played, BLOCK);
            filter.process(heard, BLOCK, 0);
            System.arraycopy(heard, 0, result, 2 * at, heard.length);
        }
        return result;
    }

    private static double levelDb(short[] sound, int from, int stride) {
        double energy = 1;
        for (int i = from; i < sound.length; i += stride) {
            energy += (double) sound[i] * sound[i];
        }
        return 10 * Math.log10(energy);
    }

    @Test
    void anEchoFallsByThirtyDecibelsInFiveSeconds() throws IOException {
        short[] loudspeaker = babble(7);
        short[] echo = new short[loudspeaker.length];
        for (int i = 2000; i < echo.length; i++) {
            echo[i] = (short) (0.5 * loudspeaker[i - 1200] - 0.2 * loudspeaker[i - 1900]);
        }
        try (VoiceFilter filter = VoiceFilter.open(new Features(true, false))) {
            short[] left = filter(filter, loudspeaker, echo);
            assertThat(levelDb(echo, 5 * Sound.RATE, 1) - levelDb(left, 10 * Sound.RATE, 2))
                    .isGreaterThan(30);
        }
    }

    /** The two cards' blocks are out of step, so that most of a frame of played sound would wait to be fed. */
    @ParameterizedTest
    @CsvSource({"288,0", "288,384", "432,96", "432,384"})
    void anEchoThatComesWithinTenMillisecondsFallsByThirtyFiveDecibels(int lagFrames, int headStartFrames)
            throws IOException {
        short[] loudspeaker = babble(9);
        short[] echo = new short[loudspeaker.length];
        for (int i = 0; i < echo.length; i++) {
            int cause = i + headStartFrames - lagFrames;
            echo[i] = (short) (cause < 0 || cause >= echo.length ? 0 : loudspeaker[cause] / 2);
        }
        try (VoiceFilter filter = VoiceFilter.open(new Features(true, false))) {
            filter.expectEchoOf(Sound.newBlock(), headStartFrames);
            short[] played = Arrays.copyOfRange(loudspeaker, headStartFrames, loudspeaker.length + headStartFrames);
            short[] left = filter(filter, played, echo);
            assertThat(levelDb(echo, 6 * Sound.RATE, 1) - levelDb(left, 12 * Sound.RATE, 2))
                    .isGreaterThan(35);
        }
    }

    @ParameterizedTest
    @CsvSource({"480,9", "960,9", "240,14", "96,17"})
    void onlyWhatWaitsForAFrameToFillIsHeld(int blockFrames, double delayMs) throws IOException {
        try (VoiceFilter filter = VoiceFilter.open(new Features(true, false))) {
            for (int i = 0; i < 20; i++) {
                filter.process(Sound.newBlock(), blockFrames, 0);
            }
            assertThat(filter.delayMs()).isEqualTo(delayMs);
        }
    }

    @Test
    void aNearVoiceGetsThroughWhileTheLoudspeakerPlays() throws IOException {
        short[] loudspeaker = babble(7);
        short[] microphone = new short[loudspeaker.length];
        short[] voice = new short[loudspeaker.length];
        for (int i = 2000; i < voice.length; i++) {
            voice[i] = (short) (i < 5 * Sound.RATE ? 0 : 4000 * Math.sin(i * 0.04 + 30 * Math.sin(i * 0.0003)));
            microphone[i] = (short) (voice[i] + 0.2 * loudspeaker[i - 1200]);
        }
        try (VoiceFilter filter = VoiceFilter.open(new Features(true, false))) {
            short[] result = filter(filter, loudspeaker, microphone);
            assertThat(levelDb(result, 10 * Sound.RATE, 2)).isCloseTo(levelDb(voice, 5 * Sound.RATE, 1), within(3.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"true,false", "false,true", "true,true"})
    void aVoiceOnTheLeftStaysLeftAndIsAsLateAsTheDashboardSays(boolean echo, boolean noise) throws IOException {
        short[] voice = babble(2);
        try (VoiceFilter filter = VoiceFilter.open(new Features(echo, noise))) {
            short[] result = filter(filter, new short[voice.length], voice);
            assertThat(levelDb(result, 0, 2)).isCloseTo(levelDb(voice, 0, 1), within(6.0));
            assertThat(levelDb(result, 0, 2) - levelDb(result, 1, 2)).isGreaterThan(50);
            assertThat(Sound.toMs(bestLag(voice, result))).isCloseTo(filter.delayMs(), within(0.5));
        }
    }

    private static int bestLag(short[] mono, short[] stereo) {
        int best = 0;
        double bestMatch = 0;
        for (int lag = 0; lag < 2000; lag++) {
            double match = 0;
            for (int i = Sound.RATE; i < Sound.RATE + 8000; i++) {
                match += (double) mono[i] * stereo[2 * (i + lag)];
            }
            if (match > bestMatch) {
                bestMatch = match;
                best = lag;
            }
        }
        return best;
    }
}
