package intercom.wavelet;

import java.util.Locale;

/** How the transform treats the borders between chunks. */
public enum Overlap {
    /** Each chunk alone, with periodic edges. */
    NONE,
    /** Each chunk extended into its neighbours, with all coefficients sent. */
    REDUNDANT,
    /** Only the central coefficients of the extended chunk, inverted alone. */
    TRIMMED,
    /** Only the central coefficients, inverted together with those of the neighbours. */
    FULL,
    /** One running transform that keeps its filters' state. */
    STREAM;

    /** Whether a chunk is extended with frames of its neighbours. */
    public boolean extendsChunks() {
        return this != NONE && this != STREAM;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
