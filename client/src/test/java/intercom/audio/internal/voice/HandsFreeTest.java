package intercom.audio.internal.voice;

import static intercom.audio.Signals.drifted;
import static intercom.audio.Signals.frame;
import static intercom.audio.Signals.levelDb;
import static intercom.audio.Signals.lostShare;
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
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The far person talks for 12 s through a loudspeaker, and the near one joins in, as loud as the echo, for the last 3. Every case judges both the
 * echo and that voice, as silence would win on the echo alone.
 */
@Tag("slow")
class HandsFreeTest {
    private static final double SECONDS = 12;
    private static final double MISHAP = 4;
    private static final double BOTH = 9;
    private static final float[] FAR = MadeUpSpeech.of(2, SECONDS, -26);
    private static final float[] VOICE = only(MadeUpSpeech.of(3, SECONDS, -20), BOTH, SECONDS);
    private static final float[] NEAR = sum(VOICE, noise(SECONDS, -72));
    private static final float[] PLAIN_ECHO = echo(1, 40);

    private static float[] echo(int room, double delayMs) {
        return new MadeUpRoom(room, delayMs, 6).echoOf(FAR);
    }

    /** From 2 s after any mishap. The voice has a dozen syllables, and after a mishap two of them may be lost. */
    private static void assertClean(float[] echo, float[] out) {
        assertThat(levelDb(echo, MISHAP + 2, BOTH) - levelDb(out, MISHAP + 2, BOTH))
                .as("dB by which the echo is down")
                .isGreaterThan(35);
        assertThat(lostShare(VOICE, out, BOTH, SECONDS))
                .as("share of the voice lost")
                .isLessThan(0.25);
        assertThat(levelDb(out, BOTH, SECONDS)).isCloseTo(levelDb(VOICE, BOTH, SECONDS), within(4.0));
    }

    private static void assertCleans(float[] echo) {
        assertClean(echo, new FilterRig(ECHO).clean(FAR, sum(echo, NEAR)));
    }

    @ParameterizedTest
    @CsvSource({"240,3", "64,8", "256,40", "441,130", "1024,500"})
    void theEchoGoesAndTheVoiceStaysWithAnyCardAndDelay(int cardFrames, double delayMs) {
        float[] echo = echo(1, delayMs);
        assertClean(echo, new FilterRig(ECHO, cardFrames).clean(FAR, sum(echo, NEAR)));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, -100, 400})
    void theTwoCardsMayHaveDifferentClocks(int partsPerMillion) {
        assertCleans(drifted(PLAIN_ECHO, partsPerMillion));
    }

    @ParameterizedTest
    @CsvSource({"40,90", "90,40", "40,42.7", "40,440"})
    void aJumpInTheDelayIsFollowed(double beforeMs, double afterMs) {
        assertCleans(spliced(echo(1, beforeMs), MISHAP, echo(1, afterMs)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aNewRoomIsLearnt(int room) {
        assertCleans(spliced(PLAIN_ECHO, MISHAP, echo(room, 41)));
    }

    @ParameterizedTest
    @CsvSource({"-12,0", "6,-6"})
    void aChangeOfVolumeIsFollowed(double beforeDb, double afterDb) {
        assertCleans(spliced(scaled(PLAIN_ECHO, beforeDb), MISHAP, scaled(PLAIN_ECHO, afterDb)));
    }

    /** A dropout, a loudspeaker that is muted for a while, and headphones that are pulled out. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 2.5, MISHAP})
    void anEchoThatWasAwayIsRemovedAgain(double secondsAway) {
        assertCleans(sum(only(PLAIN_ECHO, 0, MISHAP - secondsAway), only(PLAIN_ECHO, MISHAP, SECONDS)));
    }

    @Test
    void rumbleAndAnOffsetDoNotHinderIt() {
        float[] rumble = new float[FAR.length];
        for (int i = 0; i < rumble.length; i++) {
            rumble[i] = 0.01f + (float) (0.015 * Math.sin(i / 400.0 + 3 * Math.sin(i / 9000.0)));
        }
        assertClean(PLAIN_ECHO, withoutRumble(new FilterRig(ECHO).clean(FAR, sum(PLAIN_ECHO, NEAR, rumble))));
    }

    /** The room's own sound is kept, and is no echo. Four poles at 60 Hz. */
    private static float[] withoutRumble(float[] sound) {
        float[] out = sound.clone();
        for (int pole = 0; pole < 4; pole++) {
            float low = 0;
            for (int i = 0; i < out.length; i++) {
                low += 0.008f * (out[i] - low);
                out[i] -= low;
            }
        }
        return out;
    }

    @Test
    void theLoudspeakersThreadMayRunUnevenly() {
        Random random = new Random(1);
        FilterRig rig = new FilterRig(ECHO);
        float[][] played = {FAR};
        float[][] heard = {sum(PLAIN_ECHO, NEAR)};
        float[][] out = new float[2][FAR.length];
        int playedFrames = 0;
        for (int at = 0; at < FAR.length; at += 240) {
            // From 30 ms behind the microphone to 30 ms ahead: always before the echo, which takes 40.
            int due = Math.min(FAR.length, at + 240 + random.nextInt(-1440, 1440));
            for (; playedFrames < due; playedFrames += 120) {
                rig.play(played, playedFrames, 120);
            }
            rig.capture(heard, at, 240, out);
        }
        assertClean(PLAIN_ECHO, out[0]);
    }

    /** For 300 ms one card takes or gives nothing, so the two streams never line up as before. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCardThatStallsIsCaughtUpWith(boolean loudspeaker) {
        float[] far = sum(only(FAR, 0, MISHAP - 0.3), only(FAR, MISHAP, SECONDS));
        float[] echo = new MadeUpRoom(1, 40, 6).echoOf(loudspeaker ? far : FAR);
        float[][] heard = {sum(echo, NEAR)};
        float[][] out = new float[2][FAR.length];
        FilterRig rig = new FilterRig(ECHO);
        for (int at = 0; at < FAR.length; at += 240) {
            boolean stalled = at >= frame(MISHAP - 0.3) && at < frame(MISHAP);
            if (!stalled || !loudspeaker) {
                rig.play(new float[][] {FAR}, at, 240);
            }
            if (!stalled || loudspeaker) {
                rig.capture(heard, at, 240, out);
            }
        }
        assertClean(echo, out[0]);
    }

    @Test
    void twoLoudspeakersWithAVoiceEachAreRemovedAndAVoiceOnTheLeftStaysLeft() {
        float[] other = MadeUpSpeech.of(5, SECONDS, -26);
        float[] left = sum(new MadeUpRoom(1, 40, 3).echoOf(FAR), new MadeUpRoom(2, 41, 0).echoOf(other));
        float[] right = sum(new MadeUpRoom(3, 41, 0).echoOf(FAR), new MadeUpRoom(4, 40, 3).echoOf(other));
        float[][] out = new FilterRig(ECHO).clean(new float[][] {FAR, other}, new float[][] {sum(left, NEAR), right});
        assertClean(left, out[0]);
        assertThat(levelDb(out[1], BOTH, SECONDS)).isLessThan(levelDb(out[0], BOTH, SECONDS) - 12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 130, 400})
    void littleOfACallsFirstSecondComesBack(double delayMs) {
        float[] far = only(FAR, 0.2, SECONDS);
        float[] echo = new MadeUpRoom(1, delayMs, 6).echoOf(far);
        float[] out = new FilterRig(ECHO).clean(far, sum(echo, NEAR));
        assertThat(levelDb(echo, 0, 1.2) - levelDb(out, 0, 1.2)).isGreaterThan(10);
        assertClean(echo, out);
    }

    /** Round the loop the gain is 12 or 30 dB. One end says something, and then both are quiet. */
    @ParameterizedTest
    @ValueSource(doubles = {6, 15})
    void twoHandsFreeEndsDoNotHowl(double roomGainDb) {
        int network = frame(0.02);
        float[] said = only(MadeUpSpeech.of(2, SECONDS, -32), 2, 5);
        float[][] heard = {sum(said, noise(SECONDS, -65)), scaled(noise(SECONDS, -60), -3)};
        float[][] played = new float[2][FAR.length + network];
        float[][][] sent = new float[2][2][FAR.length];
        FilterRig[] rigs = {new FilterRig(ECHO), new FilterRig(ECHO)};
        MadeUpRoom[] rooms = {new MadeUpRoom(1, 25, roomGainDb), new MadeUpRoom(2, 30, roomGainDb)};
        for (int at = 0; at < FAR.length; at += 240) {
            for (int end = 0; end < 2; end++) {
                rigs[end].play(new float[][] {played[end]}, at, 240);
                rooms[end].addEcho(played[end], at, at + 240, heard[end]);
                rigs[end].capture(new float[][] {heard[end]}, at, 240, sent[end]);
                System.arraycopy(sent[end][0], at, played[1 - end], at + network, 240);
            }
        }
        for (float[][] end : sent) {
            assertThat(levelDb(end[0], 0, 2)).as("before anybody speaks").isLessThan(-50);
            assertThat(levelDb(end[0], 6, SECONDS)).as("afterwards").isLessThan(-55);
        }
        assertThat(levelDb(sent[0][0], 2, 5)).isCloseTo(levelDb(said, 2, 5), within(3.0));
    }

    @Test
    void theMeterSaysHowMuchEchoWasRemoved() {
        FilterRig rig = new FilterRig(ECHO);
        assertThat(rig.filter.echoRemovedDb()).isEmpty();
        float[] heard = sum(PLAIN_ECHO, noise(SECONDS, -55));
        float[] out = rig.clean(FAR, heard);
        double removedDb = levelDb(heard, 8, SECONDS) - levelDb(out, 8, SECONDS);
        assertThat(rig.filter.echoRemovedDb()).hasValueCloseTo(removedDb, within(3.0));
        assertThat(rig.filter.echoClips()).isFalse();
    }

    @Test
    void aLoudspeakerThatClipsTheMicrophoneIsPointedOutButNotAShout() {
        FilterRig rig = new FilterRig(ECHO);
        float[] echo = scaled(PLAIN_ECHO, 12);
        float[] out = rig.clean(FAR, echo);
        assertThat(rig.filter.echoClips()).isTrue();
        assertThat(levelDb(echo, 6, SECONDS) - levelDb(out, 6, SECONDS)).isGreaterThan(35);

        rig.clean(FAR, scaled(PLAIN_ECHO, -12));
        rig.clean(FAR, scaled(PLAIN_ECHO, -12));
        assertThat(rig.filter.echoClips()).isFalse();
        rig.clean(FAR, sum(scaled(PLAIN_ECHO, -12), MadeUpSpeech.of(3, SECONDS, -12)));
        assertThat(rig.filter.echoClips()).isFalse();
    }
}
