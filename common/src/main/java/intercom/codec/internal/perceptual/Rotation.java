package intercom.codec.internal.perceptual;

/** The mid/side transform at any angle: 0 keeps left and right, {@link #MID_SIDE} gives their sum and difference. */
public final class Rotation {
    /** In half a turn; the other half only changes signs. */
    public static final int ANGLES = 16;

    public static final int LEFT_RIGHT = 0;
    public static final int MID_SIDE = ANGLES / 4;

    private static final int FULL_TURN = 2 * ANGLES;
    private static final float[] SINES = new float[FULL_TURN];

    static {
        // Mirrored from one quarter, so that a mono or one-sided sound leaves exactly nothing in the side channel.
        for (int angle = 0; angle <= ANGLES / 2; angle++) {
            float sine = (float) StrictMath.sin(Math.PI * angle / ANGLES);
            SINES[angle] = sine;
            SINES[ANGLES - angle] = sine;
            SINES[ANGLES + angle] = -sine;
            SINES[(FULL_TURN - angle) % FULL_TURN] = -sine;
        }
    }

    private Rotation() {}

    public static float sin(int angle) {
        return SINES[angle & (FULL_TURN - 1)];
    }

    public static float cos(int angle) {
        return sin(angle + ANGLES / 2);
    }

    /** Turns pairs of samples in place. The negative angle undoes it. */
    public static void turn(int angle, float[] first, float[] second, int from, int to) {
        float cos = cos(angle);
        float sin = sin(angle);
        for (int i = from; i < to; i++) {
            float a = first[i];
            float b = second[i];
            first[i] = cos * a + sin * b;
            second[i] = cos * b - sin * a;
        }
    }
}
