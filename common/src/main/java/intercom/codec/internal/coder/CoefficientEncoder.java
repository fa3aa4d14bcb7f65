package intercom.codec.internal.coder;

import intercom.codec.CodecSettings;
import intercom.codec.Effort;

/** Turns one chunk's coefficients into the body of a payload. */
public interface CoefficientEncoder {
    /**
     * Codes the coefficients of the left and right channels, which it may overwrite.
     *
     * @param budget what may be spent when the rate is a bitrate; the caller settles it
     * @return the offset after the last byte written
     */
    int encode(float[] left, float[] right, CodecSettings settings, BitBudget budget, byte[] payload, int offset);

    /** What a band of both channels cost in the last payload. */
    int bandBits(int band);

    /** Makes the next payload independent of all earlier ones, which the decoder may not have had from this coder. */
    default void restart() {}

    /** See {@link intercom.codec.Encoder#setEffort}. */
    default void setEffort(Effort effort) {}

    /** Whether the last payload is decoded rightly only after all of this coder's since its last restart. */
    default boolean needsAllBefore() {
        return false;
    }
}
