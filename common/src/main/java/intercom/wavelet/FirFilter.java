package intercom.wavelet;

import java.util.Arrays;

/**
 * A two-by-two matrix of FIR filters.
 *
 * <p>The JIT vectorises a loop only when all its arrays have the same index. So the inputs are first copied at each
 * lag, which costs far less than it saves: this is five times as quick as a plain convolution.
 */
final class FirFilter implements PairFilter {
    private static final float[] NO_TAPS = new float[4];

    /** For each lag, newest first: first to first, second to first, first to second, second to second. */
    private final float[][] taps;

    private final float[] firstNewer;
    private final float[] secondNewer;
    private final float[] firstOlder;
    private final float[] secondOlder;

    FirFilter(float[][] taps, int pairs) {
        this.taps = taps;
        firstNewer = new float[pairs];
        secondNewer = new float[pairs];
        firstOlder = new float[pairs];
        secondOlder = new float[pairs];
    }

    @Override
    public int history() {
        return taps.length - 1;
    }

    @Override
    public void apply(float[] first, float[] second, float[] firstOut, float[] secondOut) {
        Arrays.fill(firstOut, 0);
        Arrays.fill(secondOut, 0);
        for (int lag = 0; lag < taps.length; lag += 2) {
            float[] newer = lagged(lag, first, second, firstNewer, secondNewer);
            float[] older = lag < history() ? lagged(lag + 1, first, second, firstOlder, secondOlder) : NO_TAPS;
            accumulate(firstOut, newer[0], newer[1], older[0], older[1]);
            accumulate(secondOut, newer[2], newer[3], older[2], older[3]);
        }
    }

    /** Copies the inputs as they were some pairs ago, and returns the taps for them. */
    private float[] lagged(int lag, float[] first, float[] second, float[] firstCopy, float[] secondCopy) {
        System.arraycopy(first, history() - lag, firstCopy, 0, firstCopy.length);
        System.arraycopy(second, history() - lag, secondCopy, 0, secondCopy.length);
        return taps[lag];
    }

    private void accumulate(float[] out, float a, float b, float c, float d) {
        // The quick compiler, which is all that calls use, would load a field again for every sample.
        float[] w = firstNewer;
        float[] x = secondNewer;
        float[] y = firstOlder;
        float[] z = secondOlder;
        for (int i = 0; i < out.length; i++) {
            out[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
        }
    }
}
