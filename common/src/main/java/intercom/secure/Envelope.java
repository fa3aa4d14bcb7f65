package intercom.secure;

import intercom.internal.Numbering;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a sealed datagram: version and kind (1 byte), counter (4), ciphertext, tag (16).
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Envelope {
    /** What a datagram carries. */
    public enum Kind {
        MEDIA(0),
        PROBE(1),
        ANSWER(2),
        ADDRESSES(3),
        BYE(4),
        ROOM(5),
        CONTROL(6);

        /** The low half of the first byte. */
        private final int number;

        Kind(int number) {
            this.number = number;
        }
    }

    public static final int MAX_DATAGRAM_BYTES = 1200;
    public static final int OVERHEAD_BYTES = 21;

    static final int HEADER_BYTES = 5;
    static final long MAX_COUNTER = 0xFFFF_FFFFL;

    // The high half of the first byte. STUN messages start with 0 there.
    private static final int VERSION_1 = 0x90;
    private static final Numbering<Kind> KINDS = new Numbering<>(Kind.class, kind -> kind.number);

    private Envelope() {}

    /** Whether a datagram that starts with this byte claims to be sealed. */
    public static boolean startsWith(byte first) {
        return (first & 0xF0) == VERSION_1;
    }

    /** Null for a kind that a later release added. Trust it only after opening the datagram. */
    public static @Nullable Kind kind(byte[] datagram) {
        return KINDS.find(datagram[0] & 0x0F);
    }

    /** The datagram's place in the order of sealing. Trust it only after opening the datagram. */
    public static long counter(byte[] datagram) {
        long counter = 0;
        for (int i = 1; i < HEADER_BYTES; i++) {
            counter = (counter << 8) | (datagram[i] & 0xFF);
        }
        return counter;
    }

    static void writeHeader(Kind kind, long counter, byte[] header) {
        header[0] = (byte) (VERSION_1 | kind.number);
        for (int i = 1; i < HEADER_BYTES; i++) {
            header[i] = (byte) (counter >>> (8 * (HEADER_BYTES - 1 - i)));
        }
    }
}
