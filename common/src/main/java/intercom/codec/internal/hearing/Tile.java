package intercom.codec.internal.hearing;

import intercom.wavelet.Bands;
import java.util.Arrays;

/**
 * One band of both channels for a few milliseconds, and all that a hearing payload says about it but its values. A
 * coefficient is its prediction from the ones before it, plus a value times the step.
 */
final class Tile {
    /** Steps are 3 dB apart, from a quarter of one 16-bit unit up. */
    static final int STEPS = 48;

    /** A level is the power of a channel's values, in units of 4.5 dB. At level 0 the channel adds nothing. */
    static final int LEVELS = 32;

    /** Below this level no values are sent, and noise of the level's power stands in for them. */
    static final int FIRST_CODED_LEVEL = 4;

    private static final float OCTAVES_PER_LEVEL = 1.5f;
    private static final float LEVEL_0_OCTAVES = -10;
    private static final float FINEST_STEP_OCTAVES = -4;
    private static final int MAX_FRAMES = 1024;

    private static final float[] STEP_SIZES = new float[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            STEP_SIZES[step] = (float) StrictMath.pow(2, stepOctaves(step) / 2);
        }
    }

    final int band;
    final int start;
    final int size;
    final Predictor predictor;

    /** Of the main channel, which lies at {@link #angle}, and of the side channel across it. */
    final int[] levels = new int[2];

    int angle;
    int step;

    private Tile(Bands bands, int band, int stretch, int stretches) {
        this.band = band;
        start = bands.start(band) + bands.size(band) * stretch / stretches;
        size = bands.start(band) + bands.size(band) * (stretch + 1) / stretches - start;
        predictor = new Predictor((double) bands.coefficients() / bands.size(band));
    }

    /** The tiles of a chunk in the order of the payload: every band of the first stretch of time, then of the next. */
    static Tile[] cover(Bands bands) {
        int stretches = Math.max(1, bands.coefficients() / MAX_FRAMES);
        for (int band = 0; band < bands.count(); band++) {
            stretches = Math.min(stretches, bands.size(band));
        }
        Tile[] tiles = new Tile[stretches * bands.count()];
        for (int i = 0; i < tiles.length; i++) {
            tiles[i] = new Tile(bands, i % bands.count(), i / bands.count(), stretches);
        }
        return tiles;
    }

    /** Octaves, here and below, are the base-2 logarithm of a power. This is that of the step's square. */
    static float stepOctaves(int step) {
        return step + FINEST_STEP_OCTAVES;
    }

    static float levelOctaves(int level) {
        return LEVEL_0_OCTAVES + level * OCTAVES_PER_LEVEL;
    }

    static int stepOf(float octaves) {
        return Math.max(0, Math.min(STEPS - 1, (int) (octaves - FINEST_STEP_OCTAVES + 0.5f)));
    }

    static int levelOf(float octaves) {
        return Math.max(0, Math.min(LEVELS - 1, (int) ((octaves - LEVEL_0_OCTAVES) * (1 / OCTAVES_PER_LEVEL) + 0.5f)));
    }

    int end() {
        return start + size;
    }

    float stepSize() {
        return STEP_SIZES[step];
    }

    boolean hasValues(int channel) {
        return levels[channel] >= FIRST_CODED_LEVEL;
    }

    /** A silent tile has nothing else: no step, angle or predictor. */
    boolean isSilent() {
        return levels[0] == 0 && levels[1] == 0;
    }

    void silence() {
        Arrays.fill(levels, 0);
        predictor.order = 0;
    }
}
