package intercom.codec;

/** Which generation of payloads an encoder may write. A decoder reads them all. */
public enum PayloadFormat {
    /** What release 1 reads. */
    V1,
    /** Has a hearing coder that needs fewer bits. The plain and lossless coders are the same. */
    V2
}
