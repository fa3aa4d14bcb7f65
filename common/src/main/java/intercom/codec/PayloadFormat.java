package intercom.codec;

/** Which generation of payloads an encoder may write. A decoder reads them all. */
public enum PayloadFormat {
    /** What release 1 reads. */
    V1,
    /** Adds a coder for hearing at low rates. */
    V2,
    /** Adds a predictor that both ends learn, for an encoder with a {@linkplain Encoder#setLongMemory long memory}. */
    V3
}
