package intercom.audio.internal.voice;

import static intercom.audio.Signals.levelDb;
import static intercom.audio.Signals.noise;
import static intercom.audio.Signals.only;
import static intercom.audio.Signals.scaled;
import static intercom.audio.Signals.spliced;
import static intercom.audio.Signals.sum;
import static intercom.audio.internal.voice.FilterRig.ECHO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.MadeUpRoom;
import intercom.audio.MadeUpSpeech;
import intercom.audio.Signals;
import intercom.audio.internal.voice.VoiceFilter.Features;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoiceFilterTest {
    private static final double SECONDS = 8;
    private static final Features NOISE = new Features(false, true, false);
    private static final Features LEVELLED = new Features(true, false, true);
    private static final Features ALL = new Features(true, true, true);
    private static final float[] FAR = MadeUpSpeech.of(2, SECONDS, -26);
    private static final float[] VOICE = MadeUpSpeech.of(3, SECONDS, -26);
    private static final float[] SILENCE = new float[FAR.length];
    private static final float[] ROOM_ECHO = new MadeUpRoom(1, 40, 0).echoOf(FAR);

    /** Chords of one scale, so that two pieces share their notes. */
    private static float[] music(int seed) {
        Random random = new Random(seed);
        float[] sound = new float[FAR.length];
        for (int at = 0; at < sound.length; at += 12_000) {
            for (int note = 0; note < 3; note++) {
                double step = 2 * Math.PI * 110 * new int[] {2, 3, 4, 5, 6, 8, 9}[random.nextInt(7)] / 48_000;
                for (int harmonic = 1; harmonic < 6; harmonic++) {
                    double phase = random.nextDouble(7);
                    for (int i = 0; i < 12_000; i++) {
                        double swell = Math.min(1, i / 200.0) * (1 - i / 12_000.0);
                        sound[at + i] += (float) (0.05 / harmonic * swell * Math.sin(harmonic * step * i + phase));
                    }
                }
            }
        }
        return sound;
    }

    private static void assertUntouched(float[][] played, float[][] heard) {
        float[][] unfiltered = new FilterRig(Features.NONE).clean(played, heard);
        assertThat(levelDb(unfiltered[0], 0, SECONDS)).isCloseTo(levelDb(heard[0], 0, SECONDS), within(0.01));
        assertThat(Arrays.deepEquals(new FilterRig(ECHO).clean(played, heard), unfiltered))
                .isTrue();
    }

    @Test
    void withNoEchoEverySampleIsLeftAsItIs() {
        assertUntouched(new float[][] {FAR}, new float[][] {VOICE});
        assertUntouched(new float[][] {music(1), music(2)}, new float[][] {music(3), music(4)});
    }

    @Test
    void headphonesThatArePluggedInAreNoticed() {
        FilterRig rig = new FilterRig(ECHO);
        rig.clean(FAR, ROOM_ECHO);
        assertThat(rig.filter.hasEcho()).isTrue();
        assertThat(levelDb(Signals.difference(rig.clean(FAR, VOICE), VOICE), 4, SECONDS))
                .isLessThan(-100);
        assertThat(rig.filter.hasEcho()).isFalse();
        assertThat(rig.filter.hearsNoEcho()).isFalse();
        rig.clean(FAR, VOICE);
        rig.clean(FAR, VOICE);
        assertThat(rig.filter.hearsNoEcho()).isTrue();
    }

    @Test
    @Tag("slow")
    void theRoomIsRememberedWhileTheOtherSideOnlyListens() {
        FilterRig rig = new FilterRig(ECHO);
        rig.clean(FAR, ROOM_ECHO);
        float[] theirRoom = noise(SECONDS, -66);
        float[] heard = sum(new MadeUpRoom(1, 40, 0).echoOf(theirRoom), VOICE, noise(SECONDS, -50));
        for (int turn = 0; turn < 4; turn++) {
            rig.clean(theirRoom, heard);
        }
        assertThat(rig.filter.hasEcho()).isTrue();
        assertThat(levelDb(ROOM_ECHO, 0, 0.3) - levelDb(rig.clean(FAR, ROOM_ECHO), 0, 0.3))
                .isGreaterThan(20);
    }

    @Test
    void aMicrophoneThatIsMutedSendsNoEchoOfItsOwnMaking() {
        float[] out = new FilterRig(ECHO).clean(FAR, only(sum(ROOM_ECHO, VOICE), 0, 4));
        assertThat(levelDb(out, 4.02, 4.5)).isLessThan(-90);
    }

    @Test
    void whileTheLoudspeakerIsSilentTheVoiceIsLeftAsItIs() {
        FilterRig rig = new FilterRig(ECHO);
        rig.clean(FAR, ROOM_ECHO);
        float[] difference = Signals.difference(rig.clean(SILENCE, VOICE), VOICE);
        assertThat(rig.filter.hasEcho()).isTrue();
        assertThat(levelDb(difference, 1, SECONDS))
                .as("the rounding to 16 bits")
                .isLessThan(-100);
    }

    @Test
    void nothingDelaysTheVoice() {
        float[] out = new FilterRig(ALL).clean(FAR, sum(ROOM_ECHO, VOICE, noise(SECONDS, -45)));
        int best = 0;
        double bestMatch = 0;
        for (int lag = 0; lag < 600; lag++) {
            double match = 0;
            for (int i = 100_000; i < 200_000; i++) {
                match += VOICE[i] * out[i + lag];
            }
            best = match > bestMatch ? lag : best;
            bestMatch = Math.max(match, bestMatch);
        }
        assertThat(best).as("frames").isLessThan(5);
    }

    @Test
    void noiseGoesAndTheVoiceStaysOnItsSide() {
        float[] voice = only(VOICE, 4, SECONDS);
        float[] noise = noise(SECONDS, -40);
        float[][] out = new FilterRig(NOISE).clean(new float[][] {SILENCE}, new float[][] {sum(voice, noise), SILENCE});
        assertThat(levelDb(noise, 1, 4) - levelDb(out[0], 1, 4)).isGreaterThan(15);
        assertThat(levelDb(out[0], 4, SECONDS)).isCloseTo(levelDb(voice, 4, SECONDS), within(2.0));
        assertThat(levelDb(out[1], 0, SECONDS)).isLessThan(-100);
    }

    @Test
    void turningNoiseSuppressionOnKeepsTheRoom() {
        FilterRig rig = new FilterRig(ECHO);
        rig.clean(FAR, ROOM_ECHO);
        rig.filter.use(new Features(true, true, false));
        assertThat(rig.filter.echoRemovedDb()).isPresent();
        assertThat(levelDb(ROOM_ECHO, 0, SECONDS) - levelDb(rig.clean(FAR, ROOM_ECHO), 0, SECONDS))
                .isGreaterThan(35);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-46, -36, -26, -16})
    void farAndLoudVoicesComeOutAlike(double voiceDb) {
        float[] out = new FilterRig(LEVELLED).clean(SILENCE, sum(scaled(VOICE, voiceDb + 26), noise(SECONDS, -68)));
        assertThat(levelDb(out, 3, SECONDS)).isCloseTo(-24, within(3.0));
    }

    @Test
    void liftingAVoiceLiftsNeitherNoiseNorEcho() {
        float[] noise = noise(SECONDS, -62);
        float[] voice = only(scaled(VOICE, -18), 0, 5);
        FilterRig rig = new FilterRig(LEVELLED);
        float[] out = rig.clean(SILENCE, sum(voice, noise));
        assertThat(levelDb(out, 3, 5) - levelDb(voice, 3, 5)).isGreaterThan(15);
        assertThat(levelDb(out, 5.5, SECONDS)).isLessThan(levelDb(noise, 5.5, SECONDS) + 1);

        out = rig.clean(FAR, sum(ROOM_ECHO, noise));
        assertThat(levelDb(ROOM_ECHO, 3, SECONDS) - levelDb(out, 3, SECONDS)).isGreaterThan(35);
    }

    @Test
    void aShoutAfterAWhisperIsNotClipped() {
        float[] voice = spliced(scaled(VOICE, -20), 4, scaled(VOICE, 8));
        float[] out = new FilterRig(LEVELLED).clean(SILENCE, sum(voice, noise(SECONDS, -70)));
        for (float sample : out) {
            assertThat(Math.abs(sample) < 0.96).isTrue();
        }
        assertThat(levelDb(out, 5, SECONDS)).isCloseTo(-24, within(4.0));
    }

    /** Whatever came before, a room is still learnt: no state is left infinite or stuck. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    @Tag("slow")
    void itRecoversFromAnySound(int seed) {
        Random random = new Random(seed);
        float[][] played = {extremes(random), extremes(random)};
        float[][] heard = {extremes(random), extremes(random)};
        for (int at = 0; at < FAR.length; at += 48_000) {
            System.arraycopy(played[0], at, heard[0], at + random.nextInt(5000), 24_000);
        }
        FilterRig rig = new FilterRig(ALL, random.nextInt(1, 1025));
        rig.clean(played, heard);
        float[] out = rig.clean(FAR, sum(ROOM_ECHO, only(VOICE, 6, SECONDS)));
        assertThat(levelDb(ROOM_ECHO, 4, 6) - levelDb(out, 4, 6)).isGreaterThan(30);
        assertThat(levelDb(out, 6, SECONDS)).isGreaterThan(-40);
    }

    private static float[] extremes(Random random) {
        float[] sound = new float[FAR.length];
        for (int at = 0; at < sound.length; at += 24_000) {
            int kind = random.nextInt(5);
            int period = 1 << random.nextInt(9);
            for (int i = 0; i < 24_000; i++) {
                sound[at + i] = switch (kind) {
                    case 0 -> random.nextFloat(-1, 1);
                    case 1 -> i / period % 2 * 2 - 1;
                    case 2 -> -1;
                    case 3 -> random.nextInt(-1, 2) / 32_768f;
                    default -> 0;
                };
            }
        }
        return sound;
    }

    @Test
    void itAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        FilterWarmUp.once();
        FilterRig rig = new FilterRig(ALL);
        float[][] played = {FAR, VOICE};
        float[][] heard = {spliced(ROOM_ECHO, 4, new MadeUpRoom(2, 90, 0).echoOf(FAR)), ROOM_ECHO};
        float[][] out = new float[2][FAR.length];
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int at = 0; at < FAR.length; at += 240) {
            rig.play(played, at, 240);
            rig.capture(heard, at, 240, out);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes in 1600 blocks")
                .isLessThan(1600);
        assertThat(rig.filter.hasEcho()).isTrue();
    }
}
