package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Rotation;

/**
 * A sinusoid that a tile may hold beside its predicted sound. Keeping a pure tone ringing through a damped predictor
 * takes a bit for each sample, in two bands if it lies near an edge, and the lowest rates do not have that many.
 */
final class Tone {
    /** A writer or a reader of numbers that are all equally likely. */
    interface Numbers {
        int code(int number, int count);
    }

    /** Angles count in these parts of a turn. */
    static final int TURN = 4096;

    static final int PHASES = 256;
    static final int AMPLITUDES = 512;
    static final int AMPLITUDES_PER_OCTAVE = 24;

    private static final float[] COSINES = new float[TURN];

    static {
        for (int i = 0; i < TURN; i++) {
            COSINES[i] = (float) StrictMath.cos(2 * Math.PI * i / TURN);
        }
    }

    /** Of left and right; 0 is none. */
    final int[] amplitudes = new int[2];

    /** Of left and right, in the middle of the part that sounds. */
    final int[] phases = new int[2];

    boolean present;

    /** The angle from one sample to the next: more than none and less than half a turn. */
    int pitch;

    // The samples of the tile in which it sounds.
    int from;
    int to;

    private final int tileSize;

    Tone(int tileSize) {
        this.tileSize = tileSize;
    }

    /** Writes the tone, or fills it in. */
    void code(Numbers numbers) {
        present = flag(numbers, present);
        if (!present) {
            return;
        }
        pitch = 1 + numbers.code(pitch - 1, TURN / 2 - 1);
        boolean cut = flag(numbers, isCut());
        from = cut ? numbers.code(from, tileSize) : 0;
        to = cut ? from + 1 + numbers.code(to - from - 1, tileSize - from) : tileSize;
        boolean centred = flag(numbers, amplitudes[0] == amplitudes[1] && phases[0] == phases[1]);
        amplitudes[0] = numbers.code(amplitudes[0], AMPLITUDES);
        phases[0] = numbers.code(phases[0], PHASES);
        amplitudes[1] = centred ? amplitudes[0] : numbers.code(amplitudes[1], AMPLITUDES);
        phases[1] = centred ? phases[0] : numbers.code(phases[1], PHASES);
    }

    /** Whether it starts or ends within the tile. */
    boolean isCut() {
        return to - from < tileSize;
    }

    /** At a sample of the tile, with a phase in parts of a turn. */
    float wave(int sample, int phase) {
        return COSINES[(pitch * (sample - (from + to) / 2) + phase) & (TURN - 1)];
    }

    /**
     * Adds the tone to two channels that lie at an angle, or takes it away.
     *
     * @param origin where the tile starts in the arrays
     */
    void add(int sign, int angle, float[] main, float[] side, int origin) {
        if (!present) {
            return;
        }
        float cos = sign * Rotation.cos(angle);
        float sin = sign * Rotation.sin(angle);
        for (int i = from; i < to; i++) {
            float left = sample(0, i);
            float right = sample(1, i);
            main[origin + i] += cos * left + sin * right;
            side[origin + i] += cos * right - sin * left;
        }
    }

    private float sample(int channel, int i) {
        float amplitude = Octaves.power((float) amplitudes[channel] / AMPLITUDES_PER_OCTAVE);
        return amplitudes[channel] == 0 ? 0 : amplitude * wave(i, phases[channel] * (TURN / PHASES));
    }

    private static boolean flag(Numbers numbers, boolean set) {
        return numbers.code(set ? 1 : 0, 2) == 1;
    }
}
