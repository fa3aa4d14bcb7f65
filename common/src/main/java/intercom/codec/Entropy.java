package intercom.codec;

import java.util.Locale;

/** The entropy coders. */
public enum Entropy {
    RANGE,
    HUFFMAN,
    DEFLATE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
