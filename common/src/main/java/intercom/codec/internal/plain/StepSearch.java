package intercom.codec.internal.plain;

import intercom.wavelet.Bands;

/**
 * Finds the base step that makes a chunk cost a given number of bits, without entropy coding it. The cost is estimated
 * from the mean magnitude of each run of quantised values, and the estimate is corrected by how recent ones turned out.
 */
final class StepSearch {
    /** At this step, a quarter, the output already rounds to the input, so more bits would buy nothing. */
    static final int FINEST = Quantiser.UNIT_STEP - 2 * Quantiser.STEPS_PER_OCTAVE;

    private static final int RUN = 16;
    private static final double MEMORY = 0.6;

    /** Bits per value at mean magnitudes in steps of 1/RUN; beyond the table each doubling adds a bit. */
    private static final float[] BITS = new float[8 * RUN];

    static {
        for (int sum = 1; sum < BITS.length; sum++) {
            double mean = (double) sum / RUN;
            double geometric = (1 + mean) * Math.log(1 + mean) - mean * Math.log(mean);
            BITS[sum] = (float) (geometric / Math.log(2) + mean / (1 + mean));
        }
    }

    private final Bands bands;
    private final Quantiser quantiser;
    private final int[] values;
    private double estimate;
    private double recentEstimates = 1;
    private double recentBits = 1;

    StepSearch(Bands bands, Quantiser quantiser) {
        this.bands = bands;
        this.quantiser = quantiser;
        this.values = new int[bands.coefficients()];
    }

    /** The step whose estimate is nearest to the bits. Follow it with {@link #learn}. */
    int find(float[] first, float[] second, double bits) {
        double wanted = bits * recentEstimates / recentBits;
        int tooFine = FINEST - 1;
        int fits = Quantiser.STEP_COUNT - 1;
        double tooMany = Double.POSITIVE_INFINITY;
        estimate = 0;
        while (fits - tooFine > 1) {
            int step = (tooFine + fits) / 2;
            double cost = estimate(first, step) + estimate(second, step);
            if (cost <= wanted) {
                fits = step;
                estimate = cost;
            } else {
                tooFine = step;
                tooMany = cost;
            }
        }
        if (tooMany - wanted < wanted - estimate) {
            estimate = tooMany;
            return tooFine;
        }
        return fits;
    }

    /** Tells what the step just found really cost. */
    void learn(int bits) {
        recentEstimates = MEMORY * recentEstimates + estimate + 1;
        recentBits = MEMORY * recentBits + bits + 1;
    }

    private double estimate(float[] coefficients, int step) {
        quantiser.quantise(coefficients, step, values);
        double bits = 0;
        for (int band = 0; band < bands.count(); band++) {
            for (int from = bands.start(band); from < bands.end(band); from += RUN) {
                int count = Math.min(RUN, bands.end(band) - from);
                long sum = 0;
                for (int i = from; i < from + count; i++) {
                    sum += Math.abs(values[i]);
                }
                bits += count * bitsPerValue(sum * RUN / count);
            }
        }
        return bits;
    }

    private static float bitsPerValue(long sum) {
        int doublings = Math.max(0, Long.numberOfLeadingZeros(BITS.length - 1) - Long.numberOfLeadingZeros(sum));
        return BITS[(int) (sum >> doublings)] + doublings;
    }
}
