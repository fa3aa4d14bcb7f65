package intercom.codec.internal.entropy;

/** Range-codes each value with the model for the magnitude that its band and its predecessors lead one to expect. */
final class ContextCoder implements BandwiseCoder.Values {
    // Two running means of the magnitude, over about 2 and 8 values.
    private static final int QUICK_SHIFT = 1;
    private static final int SLOW_SHIFT = 3;

    @Override
    public void write(int[] values, int from, int to, long mean, RangeEncoder out) {
        long quick = mean;
        long slow = mean;
        for (int i = from; i < to; i++) {
            model(quick, slow).write(values[i], out);
            quick = follow(quick, values[i], QUICK_SHIFT);
            slow = follow(slow, values[i], SLOW_SHIFT);
        }
    }

    @Override
    public void read(RangeDecoder in, int[] values, int from, int to, long mean) {
        long quick = mean;
        long slow = mean;
        for (int i = from; i < to; i++) {
            values[i] = model(quick, slow).read(in);
            quick = follow(quick, values[i], QUICK_SHIFT);
            slow = follow(slow, values[i], SLOW_SHIFT);
        }
    }

    private static MagnitudeModel model(long quick, long slow) {
        return MagnitudeModel.forMean((3 * quick + 13 * slow) >> 4);
    }

    private static long follow(long average, int value, int shift) {
        return average + ((Math.abs(value) * MagnitudeModel.ONE - average) >> shift);
    }
}
