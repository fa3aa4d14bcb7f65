package intercom.codec.internal.perceptual;

/** A linear predictor, named by quantised reflection coefficients so that every one a payload can name is stable. */
public final class Predictor {
    /** In any format. */
    public static final int MAX_ORDER = 32;

    /** For every 8 frames. What a lost payload left in a band's past so falls by 60 dB in about 1800 frames. */
    private static final double DAMPING = 0.97;

    /** The first two coefficients do most of the work and get a finer grid. */
    public static final int FINE_STAGES = 2;

    /** For each stage, its coefficient's place on the grid. */
    public final int[] choices;

    /** Pulls every resonance inwards: a sample counts this much less for each place that it lies back. */
    final float damping;

    public int order;

    private final float[] fineGrid;
    private final float[] coarseGrid;
    private final float[] taps;

    /** The highest order is a multiple of four. */
    public Predictor(int mostOrder, float[] fineGrid, float[] coarseGrid, double framesPerSample) {
        this.fineGrid = fineGrid;
        this.coarseGrid = coarseGrid;
        damping = (float) StrictMath.pow(DAMPING, framesPerSample / 8);
        choices = new int[mostOrder];
        taps = new float[mostOrder];
    }

    /** Equal steps of angle crowd towards -1 and 1, where precision matters most. */
    public static float[] sines(int count, double radians) {
        float[] grid = new float[count];
        for (int i = 0; i < count; i++) {
            int fromMiddle = i - count / 2;
            grid[i] = (float) StrictMath.sin(fromMiddle * radians);
        }
        return grid;
    }

    /** The reflection coefficients that a stage may have, rising. */
    public float[] grid(int stage) {
        return stage < FINE_STAGES ? fineGrid : coarseGrid;
    }

    public float reflection(int stage) {
        return grid(stage)[choices[stage]];
    }

    /** About how much louder white noise comes out than it went in. */
    public float powerGain() {
        float left = 1;
        for (int stage = 0; stage < order; stage++) {
            left *= 1 - reflection(stage) * reflection(stage);
        }
        return 1 / (left + 1e-6f);
    }

    /** Gives a stage the reflection coefficient nearest to a value, and returns that. */
    public float choose(int stage, float value) {
        float[] grid = grid(stage);
        int choice = 0;
        for (int i = 1; i < grid.length; i++) {
            // Counts the midpoints below the value by their sign bits; a branch here would be a coin toss.
            choice += Float.floatToRawIntBits(grid[i - 1] + grid[i] - 2 * value) >>> 31;
        }
        choices[stage] = choice;
        return grid[choice];
    }

    /** One step of Levinson's recursion: adds a tap to a prediction-error filter of the given order. */
    public static void extend(float[] taps, int order, float reflection) {
        for (int low = 0, high = order - 1; low <= high; low++, high--) {
            float atLow = taps[low];
            float atHigh = taps[high];
            taps[low] = atLow + reflection * atHigh;
            taps[high] = atHigh + reflection * atLow;
        }
        taps[order] = reflection;
    }

    /** The weights of the samples 1, 2... places back, with zeros past the order. Valid until the next call. */
    public float[] taps() {
        for (int stage = 0; stage < order; stage++) {
            extend(taps, stage, reflection(stage));
        }
        float weight = 1;
        for (int i = 0; i < taps.length; i++) {
            weight *= damping;
            taps[i] = i < order ? -weight * taps[i] : 0;
        }
        return taps;
    }
}
