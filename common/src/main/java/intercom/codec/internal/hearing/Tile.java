package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Noise;
import intercom.codec.internal.perceptual.PredictedTile;
import intercom.codec.internal.perceptual.Predictor;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** All that a hearing payload says about a tile but its values. The excitation is a value times the step. */
final class Tile extends PredictedTile {
    /** Steps are 3 dB apart, from a quarter of one 16-bit unit up. */
    static final int STEPS = 48;

    /** A level is the power of a channel's values, in units of 4.5 dB. At level 0 the channel adds nothing. */
    static final int LEVELS = 32;

    /** Below this level no values are sent, and noise of the level's power stands in for them. */
    static final int FIRST_CODED_LEVEL = 4;

    static final int MAX_ORDER = 12;

    private static final float[] FINE_GRID = Predictor.sines(21, 0.15);
    private static final float[] COARSE_GRID = Predictor.sines(11, 0.3);

    private static final float OCTAVES_PER_LEVEL = 1.5f;
    private static final float LEVEL_0_OCTAVES = -10;
    private static final float FINEST_STEP_OCTAVES = -4;

    /** Noise adds to the error, so it stands in at less than the full amplitude of what was left out. */
    private static final float FILL = 0.7f;

    private static final float[] NOISE_PEAKS = new float[FIRST_CODED_LEVEL];
    private static final float[] STEP_SIZES = new float[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            STEP_SIZES[step] = (float) StrictMath.pow(2, stepOctaves(step) / 2);
        }
        for (int level = 1; level < FIRST_CODED_LEVEL; level++) {
            NOISE_PEAKS[level] = FILL * (float) StrictMath.sqrt(3 * StrictMath.pow(2, levelOctaves(level)));
        }
    }

    /** Of the main and the side channel. */
    final int[] levels = new int[2];

    int step;

    private Tile(Place place) {
        super(place, new Predictor(MAX_ORDER, FINE_GRID, COARSE_GRID, place.framesPerSample()));
    }

    static Tile[] cover(Bands bands) {
        return places(bands).stream().map(Tile::new).toArray(Tile[]::new);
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

    float stepSize() {
        return STEP_SIZES[step];
    }

    @Override
    public boolean hasValues(int channel) {
        return levels[channel] >= FIRST_CODED_LEVEL;
    }

    @Override
    public boolean isSilent() {
        return levels[0] == 0 && levels[1] == 0;
    }

    @Override
    public void excite(int channel, int[] values, Noise noise, float[] samples) {
        float unit = stepSize();
        if (hasValues(channel)) {
            for (int i = 0; i < size; i++) {
                samples[BandHistory.NOW + i] = unit * values[start + i];
            }
        } else {
            float peak = unit * NOISE_PEAKS[levels[channel]];
            for (int i = 0; i < size; i++) {
                samples[BandHistory.NOW + i] = peak * noise.next();
            }
        }
    }

    @Override
    public void silence() {
        Arrays.fill(levels, 0);
        predictor.order = 0;
    }
}
