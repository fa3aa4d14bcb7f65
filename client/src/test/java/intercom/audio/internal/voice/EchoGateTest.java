package intercom.audio.internal.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The canceller is modelled by the share of each frame's power that it keeps. */
class EchoGateTest {
    private static final double CANCELLING = 0.001;
    private static final double FAILING = 1;

    private final EchoGate gate = new EchoGate();
    private final Random random = new Random(1);
    private double playedBefore;
    private double heardBefore;

    /** Returns the gate's gain in decibels over these frames. The echo's level strays from its cause's by chance. */
    private double run(int frames, double kept, double strayDb, double voicePower) {
        double before = 0;
        double after = 0;
        short[] frame = new short[2 * VoiceFilter.FRAME];
        for (int i = 0; i < frames; i++) {
            double played = 1e7 * Math.pow(10, 0.3 * random.nextGaussian());
            double heard = playedBefore / 4 * Math.pow(10, strayDb / 10 * random.nextGaussian()) + voicePower;
            gate.played(played);
            gate.heard(heard);
            Arrays.fill(frame, (short) Math.sqrt(kept * heardBefore));
            before += EchoGate.power(frame);
            gate.apply(frame);
            after += EchoGate.power(frame);
            playedBefore = played;
            heardBefore = heard;
        }
        return 10 * Math.log10(after / before);
    }

    @Test
    void anEchoThatCopiesTheLoudspeakerStaysDownWhileTheCancellerFails() {
        run(400, CANCELLING, 0, 0);
        assertThat(run(100, FAILING, 0, 0)).isLessThan(-50);
    }

    @Test
    void theCancellerHasTheLastWordAfterTwoSeconds() {
        run(400, CANCELLING, 0, 0);
        run(205, FAILING, 0, 0);
        assertThat(run(50, FAILING, 0, 0)).isGreaterThan(-0.1);
    }

    @Test
    void aVoiceOpensTheGateWithinFortyMilliseconds() {
        run(400, CANCELLING, 0, 0);
        run(4, FAILING, 0, 1e7);
        assertThat(run(20, FAILING, 0, 1e7)).isGreaterThan(-0.1);
    }

    @Test
    void inARoomWhatTheCancellerKeepsPasses() {
        run(400, CANCELLING, 3, 0);
        run(3, FAILING, 3, 0);
        assertThat(run(100, FAILING, 3, 0)).isGreaterThan(-0.1);
    }

    @Test
    void inARoomAnEchoThatHasMovedStaysDownButALoudVoicePasses() {
        run(400, CANCELLING, 3, 0);
        gate.echoMoved();
        run(6, FAILING, 3, 0);
        assertThat(run(60, FAILING, 3, 0)).isLessThan(-50);
        run(25, FAILING, 3, 1e7);
        assertThat(run(20, FAILING, 3, 1e7)).isGreaterThan(-0.1);
    }
}
