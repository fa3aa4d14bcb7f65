package intercom.codec.internal.hearing;

/** A linear predictor, named by quantised reflection coefficients so that every one a payload can name is stable. */
final class Predictor {
    static final int MAX_ORDER = 12;

    /** For every 8 frames. What a lost payload left in a band's past so falls by 60 dB in about 1800 frames. */
    private static final double DAMPING = 0.97;

    /** The first two coefficients do most of the work and get a finer grid. */
    static final int FINE_STAGES = 2;

    private static final float[] FINE_GRID = sines(21, 0.15);
    private static final float[] COARSE_GRID = sines(11, 0.3);

    /** For each stage, its coefficient's place on the grid. */
    final int[] choices = new int[MAX_ORDER];

    /** Pulls every resonance inwards: a sample counts this much less for each place that it lies back. */
    final float damping;

    int order;

    private final float[] taps = new float[MAX_ORDER];

    Predictor(double framesPerSample) {
        damping = (float) StrictMath.pow(DAMPING, framesPerSample / 8);
    }

    /** Equal steps of angle crowd towards -1 and 1, where precision matters most. */
    private static float[] sines(int count, double radians) {
        float[] grid = new float[count];
        for (int i = 0; i < count; i++) {
            int fromMiddle = i - count / 2;
            grid[i] = (float) StrictMath.sin(fromMiddle * radians);
        }
        return grid;
    }

    /** The reflection coefficients that a stage may have, rising. */
    static float[] grid(int stage) {
        return stage < FINE_STAGES ? FINE_GRID : COARSE_GRID;
    }

    /** One step of Levinson's recursion: adds a tap to a prediction-error filter of the given order. */
    static void extend(float[] taps, int order, float reflection) {
        for (int low = 0, high = order - 1; low <= high; low++, high--) {
            float atLow = taps[low];
            float atHigh = taps[high];
            taps[low] = atLow + reflection * atHigh;
            taps[high] = atHigh + reflection * atLow;
        }
        taps[order] = reflection;
    }

    /** The weights of the samples 1, 2... places back, with zeros past the order. Valid until the next call. */
    float[] taps() {
        for (int stage = 0; stage < order; stage++) {
            extend(taps, stage, grid(stage)[choices[stage]]);
        }
        float weight = 1;
        for (int i = 0; i < MAX_ORDER; i++) {
            weight *= damping;
            taps[i] = i < order ? -weight * taps[i] : 0;
        }
        return taps;
    }
}
