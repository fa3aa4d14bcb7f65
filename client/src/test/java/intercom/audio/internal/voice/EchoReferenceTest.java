package intercom.audio.internal.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EchoReferenceTest {
    private static final int FRAME = VoiceFilter.FRAME;

    private final EchoReference reference = new EchoReference();
    private final short[] frame = new short[2 * FRAME];
    private short newest;

    @BeforeEach
    void settle() {
        cutsIn(230);
    }

    private void play(int frames) {
        short[] sound = new short[2 * frames];
        Arrays.fill(sound, ++newest);
        reference.add(sound, frames);
    }

    private int cutsIn(int frames) {
        int cuts = 0;
        for (int i = 0; i < frames; i++) {
            play(FRAME);
            cuts += reference.next(frame) ? 1 : 0;
        }
        return cuts;
    }

    @ParameterizedTest
    @ValueSource(ints = {-400, 400, 510, 2000})
    void aJumpIsFollowedWithinAFifthOfASecond(int frames) {
        play(FRAME + frames);
        reference.next(frame);
        assertThat(cutsIn(20)).isOne();
        assertThat(Arrays.copyOfRange(frame, 100, frame.length)).containsOnly(newest);
        assertThat(cutsIn(300)).isZero();
    }

    @Test
    void aMicrophoneThatStallsAndCatchesUpKeepsItsCut() {
        for (int i = 0; i < 20; i++) {
            play(FRAME);
        }
        for (int i = 0; i < 20; i++) {
            assertThat(reference.next(frame)).isFalse();
        }
        assertThat(cutsIn(300)).isZero();
    }

    @Test
    void aLoudspeakerThatIsOnePeriodEarlierKeepsItsCut() {
        play(120);
        assertThat(cutsIn(300)).isZero();
    }
}
