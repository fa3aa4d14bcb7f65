package intercom.codec;

/** How much time an encoder that is tuned for hearing may spend. Whoever reads its format reads the result of each. */
public enum Effort {
    /** The search that suits the bitrate. */
    FULL,
    /** Rounds each value in place of searching, as high bitrates always do. */
    QUICK,
    /** Leaves the work to the hearing coder. */
    LEAST
}
