package intercom.codec.internal.transform;

/** The coefficients of both channels of one block of sound. */
public final class Coefficients {
    public final float[] left;
    public final float[] right;

    public Coefficients(int count) {
        left = new float[count];
        right = new float[count];
    }
}
