package intercom.codec.internal.entropy;

/**
 * A logistic distribution of integers with a given mean magnitude, as a table for the range coder. It lies between the
 * Gaussian and the Laplacian, as coefficients of uncertain variance do. The tables come from {@link StrictMath}, so they
 * are the same on every JVM.
 */
final class MagnitudeModel {
    private static final int FRACTION_BITS = 10;

    /** A mean magnitude of 1, in fixed point. */
    static final long ONE = 1 << FRACTION_BITS;

    private static final int STEP_BITS = 2;
    private static final int STEPS_PER_OCTAVE = 1 << STEP_BITS;
    private static final int ESCAPE = 31;
    private static final int TOTAL = 1 << RangeEncoder.FREQUENCY_BITS;
    private static final MagnitudeModel[] MODELS = new MagnitudeModel[(FRACTION_BITS + 29) * STEPS_PER_OCTAVE];

    static {
        for (int i = 0; i < MODELS.length; i++) {
            double fraction = (i % STEPS_PER_OCTAVE + 0.5) / STEPS_PER_OCTAVE;
            MODELS[i] = new MagnitudeModel(Math.scalb(1 + fraction, i / STEPS_PER_OCTAVE - FRACTION_BITS));
        }
    }

    /** The magnitude's lowest bits are as good as random, and go raw. */
    private final int rawBits;

    private final int[] cumulative = new int[ESCAPE + 2];

    private MagnitudeModel(double mean) {
        rawBits = Math.max(0, Math.getExponent(mean) - 1);
        // Exact at both ends: a tiny mean is the chance of a 1, and a large one is 2 ln 2 times the width.
        double width = mean < 0.4 ? 0.5 / StrictMath.log(2 / mean - 1) : mean / (2 * StrictMath.log(2)) + 0.025 / mean;
        for (int symbol = 1; symbol <= ESCAPE; symbol++) {
            double beyond = 2 / (1 + StrictMath.exp((Math.scalb((double) symbol, rawBits) - 0.5) / width));
            cumulative[symbol] = symbol + (int) ((1 - beyond) * (TOTAL - ESCAPE - 1));
        }
        cumulative[ESCAPE + 1] = TOTAL;
    }

    static MagnitudeModel forMean(long mean) {
        long bounded = Math.max(mean, STEPS_PER_OCTAVE);
        int octave = Long.SIZE - 1 - Long.numberOfLeadingZeros(bounded);
        return MODELS[(octave - 1) * STEPS_PER_OCTAVE + (int) (bounded >> (octave - STEP_BITS))];
    }

    void write(int value, RangeEncoder out) {
        int magnitude = Math.abs(value);
        int symbol = Math.min(magnitude >> rawBits, ESCAPE);
        out.encode(cumulative[symbol], cumulative[symbol + 1] - cumulative[symbol]);
        if (symbol == ESCAPE) {
            out.golomb((magnitude >> rawBits) - ESCAPE);
        }
        if (rawBits > 0) {
            out.wideBits(magnitude, rawBits);
        }
        if (magnitude != 0) {
            out.bits(value >>> 31, 1);
        }
    }

    int read(RangeDecoder in) {
        int count = in.peek();
        int symbol = 0;
        while (cumulative[symbol + 1] <= count) {
            symbol++;
        }
        in.consume(cumulative[symbol], cumulative[symbol + 1] - cumulative[symbol]);
        int magnitude = symbol == ESCAPE ? symbol + in.golomb() : symbol;
        if (rawBits > 0) {
            magnitude = magnitude << rawBits | in.wideBits(rawBits);
        }
        magnitude &= EntropyCoder.MAX_MAGNITUDE;
        return magnitude != 0 && in.bits(1) == 1 ? -magnitude : magnitude;
    }
}
