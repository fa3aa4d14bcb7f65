package intercom.codec.internal.hearing;

/** Quick base-2 logarithms and powers, good to 0.03 dB, for the encoder's estimates. */
final class Octaves {
    private static final int MANTISSA_BITS = 23;
    private static final int ONE = 127 << MANTISSA_BITS;
    private static final float UNIT = 1 << MANTISSA_BITS;
    private static final int FRACTION_MASK = (1 << MANTISSA_BITS) - 1;

    /** Read as an integer, a float is its logarithm but for a bow within each octave, which a parabola takes out. */
    private static final float BOW = 0.344f;

    private Octaves() {}

    /** Gives -127 for 0. */
    static float of(float power) {
        int bits = Float.floatToRawIntBits(Math.abs(power));
        float fraction = (bits & FRACTION_MASK) / UNIT;
        return (bits - ONE) / UNIT + BOW * fraction * (1 - fraction);
    }

    /** For -126 to 127 octaves. */
    static float power(float octaves) {
        int bits = (int) (octaves * UNIT) + ONE;
        float fraction = (bits & FRACTION_MASK) / UNIT;
        return Float.intBitsToFloat(bits - (int) (UNIT * BOW * fraction * (1 - fraction)));
    }
}
