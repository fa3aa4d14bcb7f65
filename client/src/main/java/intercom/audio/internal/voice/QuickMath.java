package intercom.audio.internal.voice;

/** Functions that are wanted a thousand times a block, to four digits and several times quicker than the library's. */
final class QuickMath {
    private static final int MANTISSA_BITS = 23;
    private static final int ONE = Float.floatToRawIntBits(1);
    private static final float LOG2_E = 1.442695f;

    private static final int TURN_STEPS = 8192;
    private static final float[] SINE = new float[TURN_STEPS];

    static {
        for (int i = 0; i < TURN_STEPS; i++) {
            SINE[i] = (float) StrictMath.sin(2 * Math.PI * i / TURN_STEPS);
        }
    }

    private QuickMath() {}

    static float log2(float positive) {
        int bits = Float.floatToRawIntBits(positive);
        float x = Float.intBitsToFloat((bits & ((1 << MANTISSA_BITS) - 1)) | ONE) - 1;
        return ((bits - ONE) >> MANTISSA_BITS) + x * (1.438638f + x * (-0.677743f + x * (0.32188f - x * 0.082861f)));
    }

    /** Stays within a factor of 2 to the 60th. */
    static float exp2(float power) {
        float limited = power < -60 ? -60 : power > 60 ? 60 : power;
        int whole = (int) (limited + 64) - 64;
        float x = limited - whole;
        return Float.intBitsToFloat(ONE + (whole << MANTISSA_BITS))
                * (1 + x * (0.693019f + x * (0.241404f + x * (0.052073f + x * 0.013494f))));
    }

    static float sigmoid(float x) {
        return 1 / (1 + exp2(-LOG2_E * x));
    }

    static float tanh(float x) {
        return 2 * sigmoid(2 * x) - 1;
    }

    static float sin(float turns) {
        return SINE[(int) (turns * TURN_STEPS) & (TURN_STEPS - 1)];
    }

    static float cos(float turns) {
        return SINE[((int) (turns * TURN_STEPS) + TURN_STEPS / 4) & (TURN_STEPS - 1)];
    }
}
