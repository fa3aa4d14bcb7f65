package intercom.codec.internal.perceptual;

/** Quick base-2 logarithms and powers, good to 0.03 dB, and the same on every machine. Stored files count on {@link #power}. */
public final class Octaves {
    private static final int MANTISSA_BITS = 23;
    private static final int ONE = 127 << MANTISSA_BITS;
    private static final float UNIT = 1 << MANTISSA_BITS;
    private static final int FRACTION_MASK = (1 << MANTISSA_BITS) - 1;

    /** Read as an integer, a float is its logarithm but for a bow within each octave, which a parabola takes out. */
    private static final float BOW = 0.344f;

    private Octaves() {}

    /** Gives -127 for 0. */
    public static float of(float power) {
        int bits = Float.floatToRawIntBits(Math.abs(power));
        float fraction = (bits & FRACTION_MASK) / UNIT;
        return (bits - ONE) / UNIT + BOW * fraction * (1 - fraction);
    }

    /** What one of the user's factors on a step does to the noise, within bounds. */
    public static float ofStepFactor(double factor) {
        return 2 * of((float) Math.max(1e-6, Math.min(1e6, factor)));
    }

    /** For -126 to 127 octaves. */
    public static float power(float octaves) {
        int bits = (int) (octaves * UNIT) + ONE;
        float fraction = (bits & FRACTION_MASK) / UNIT;
        return Float.intBitsToFloat(bits - (int) (UNIT * BOW * fraction * (1 - fraction)));
    }
}
