package intercom.codec.internal.coder;

/** Turns the body of a payload back into one chunk's coefficients. */
public interface CoefficientDecoder {
    /** Fills both channels. Returns false for a malformed body, and then remembers nothing of it. */
    boolean decode(byte[] payload, int offset, int end, float[] left, float[] right);

    /** What a band of both channels cost in the last payload. */
    int bandBits(int band);

    /** Tells that another decoder had the last payload, whose coefficients the next call of {@link #decode} finds in its arrays. */
    default void resumed() {}

    /** Tells of the coefficients that stood in for a lost payload. */
    default void concealed(float[] left, float[] right) {}
}
