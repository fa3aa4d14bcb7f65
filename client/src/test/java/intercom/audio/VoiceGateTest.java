package intercom.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoiceGateTest {
    private static final int BLOCK = 120;
    private static final int MS = Sound.RATE / 1000;

    private final VoiceGate gate = new VoiceGate();
    private final Random random = new Random(1);
    private double hum;
    private double fan = 1000;
    private int rightGain = 1;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Passage(short[] in, short[] out) {
        double keptShare() {
            return energy(out) / energy(in);
        }

        private static double energy(short[] sound) {
            double sum = 0;
            for (short sample : sound) {
                sum += (double) sample * sample;
            }
            return sum;
        }
    }

    /** Runs the voice through the gate, over a fan's noise of about -50 dBFS. */
    private Passage pass(int ms, IntToDoubleFunction voice) {
        short[] in = new short[2 * ms * MS];
        for (int frame = 0; frame < ms * MS; frame++) {
            hum += 0.02 * (fan * random.nextGaussian() - hum);
            in[2 * frame] = (short) (hum + voice.applyAsDouble(frame));
            in[2 * frame + 1] = (short) (rightGain * in[2 * frame]);
        }
        short[] out = new short[in.length];
        for (int at = 0; at < in.length; at += 2 * BLOCK) {
            short[] block = Arrays.copyOfRange(in, at, at + 2 * BLOCK);
            gate.process(block, BLOCK, 0);
            System.arraycopy(block, 0, out, at, block.length);
        }
        return new Passage(in, out);
    }

    private Passage pause(int ms) {
        return pass(ms, frame -> 0);
    }

    private static double vowel(int frame) {
        return 3000 * Math.min(1, frame / (20.0 * MS)) * Math.sin(2 * Math.PI * 500 * frame / Sound.RATE);
    }

    @Test
    void changesNothingUnlessAskedTo() {
        gate.setWatching(true);
        Passage room = pause(5000);
        assertThat(room.out()).isEqualTo(room.in());
    }

    @Test
    void aRoomsNoiseIsSentAsSilence() {
        gate.setGating(true);
        pause(3000);
        assertThat(pause(20_000).keptShare()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vowel", "hiss weaker than the room"})
    void theFirstSyllableComesThroughUndelayed(String onset) {
        gate.setGating(true);
        pause(5000);
        Passage first = pass(80, onset.equals("vowel") ? VoiceGateTest::vowel : frame -> 90 * random.nextGaussian());
        int open = 2 * 6 * MS;
        assertThat(Arrays.mismatch(first.out(), open, first.out().length, first.in(), open, first.in().length))
                .as("the first sample after 6 ms that is not the very one that went in")
                .isEqualTo(-1);
    }

    @Test
    void gapsInASentenceAndAHeldNoteAreLeftAlone() {
        gate.setGating(true);
        pause(3000);
        pass(100, VoiceGateTest::vowel);
        assertThat(pause(500).keptShare()).isEqualTo(1);
        assertThat(pass(10_000, VoiceGateTest::vowel).keptShare()).isEqualTo(1);
        pause(5000);
        assertThat(pause(500).keptShare()).isZero();
    }

    /** Peaks of -30 dBFS, from a bass guitar's lowest string to a piccolo's top. */
    @ParameterizedTest
    @ValueSource(doubles = {41.2, 110, 440, 2000, 4186})
    void aQuietNotePassesForAsLongAsItIsHeld(double hertz) {
        gate.setGating(true);
        pass(100, frame -> 1036 * wave(hertz, frame));
        assertThat(pass(10_000, frame -> 1036 * wave(hertz, frame)).keptShare()).isEqualTo(1);
    }

    @Test
    void soDoesAChord() {
        IntToDoubleFunction chord = frame -> 600 * (wave(110, frame) + wave(138.6, frame) + wave(164.8, frame));
        gate.setGating(true);
        pass(100, chord);
        assertThat(pass(10_000, chord).keptShare()).isEqualTo(1);
    }

    private static double wave(double hertz, int frame) {
        return Math.sin(2 * Math.PI * hertz * frame / Sound.RATE);
    }

    @Test
    void rumbleAsLoudAsSuchANoteIsNotOne() {
        double[] rumble = new double[2];
        IntToDoubleFunction lorry = frame -> {
            rumble[0] += 0.008 * (16_000 * random.nextGaussian() - rumble[0]);
            rumble[1] += 0.008 * (rumble[0] - rumble[1]);
            return rumble[1];
        };
        gate.setGating(true);
        pass(6000, lorry);
        assertThat(pass(10_000, lorry).keptShare()).isZero();
    }

    @Test
    void narrowRumbleStaysOutAndSpeechOverItPasses() {
        double[] white = DoubleStream.generate(random::nextGaussian)
                .limit(30L * Sound.RATE)
                .toArray();
        double[] window = IntStream.range(0, 600)
                .mapToDouble(i -> 1 - Math.cos(2 * Math.PI * i / 600))
                .toArray();
        int[] at = {0};
        // Nothing above 160 Hz, at -36 dBFS.
        IntToDoubleFunction lorry = frame -> {
            double sum = 0;
            for (int i = 0; i < window.length; i++) {
                sum += window[i] * white[at[0] + i];
            }
            at[0]++;
            return 17 * sum;
        };
        fan = 0;
        gate.setGating(true);
        pass(5000, lorry);
        assertThat(pass(15_000, lorry).keptShare()).isLessThan(0.05);
        float[] speech = MadeUpSpeech.of(2, 8, -26);
        assertThat(pass(8000, frame -> lorry.applyAsDouble(frame) + 32_768 * speech[frame])
                        .keptShare())
                .isGreaterThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0})
    void speechInOppositePolarityOrOnOneSidePasses(int rightGain) {
        this.rightGain = rightGain;
        gate.setGating(true);
        pause(5000);
        float[] speech = MadeUpSpeech.of(2, 8, -34);
        assertThat(pass(8000, frame -> 32_768 * speech[frame]).keptShare()).isGreaterThan(0.999);
    }

    @Test
    void aPhraseIntoTheMuteIsNoticedButNotACoughNorWhatCameBefore() {
        gate.setGating(true);
        pass(1000, VoiceGateTest::vowel);
        gate.setWatching(true);
        pass(200, VoiceGateTest::vowel);
        assertThat(gate.noticesTalk()).isFalse();
        pause(5000);
        assertThat(gate.noticesTalk()).isFalse();
        pass(700, VoiceGateTest::vowel);
        assertThat(gate.noticesTalk()).isTrue();
        pause(1000);
        assertThat(gate.noticesTalk()).isFalse();
    }
}
