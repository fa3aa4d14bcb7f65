package intercom.media.internal.wire;

import intercom.internal.Numbering;
import intercom.media.PacketSink;
import intercom.media.internal.timeline.Time;
import org.jspecify.annotations.Nullable;

/** Reads and writes the fields at the front of a packet, as docs/reference/media-packets.md lays them out. */
public final class Header {
    public enum Kind {
        CHUNK(4, 7),
        FRAGMENT(5, 9),
        PARITY(6, 7),
        REPORT(7, 3),
        REQUEST(8, 3),
        RESENT(9, 3);

        /** Two bits of version, and two that tell that version's kinds apart. */
        private final int number;

        public final int headerBytes;

        Kind(int number, int headerBytes) {
            this.number = number;
            this.headerBytes = headerBytes;
        }

        public boolean isOfRelease1() {
            return number >> 2 == 1;
        }
    }

    /** The chunk was sent before or after its time, so its arrival says nothing about the network. */
    public static final int UNTIMED = 2;

    /** No sound follows this chunk: for good if it is also untimed, and otherwise for now. */
    public static final int LAST = 1;

    public static final int EPOCHS = 4;
    public static final int FRAMES_PER_POSITION = 64;

    private static final Numbering<Kind> KINDS = new Numbering<>(Kind.class, kind -> kind.number);

    private Header() {}

    /** Null unless the packet is of a known kind and has more than a header. */
    static @Nullable public Kind kind(byte[] packet, int length) {
        if (length < 1 || length > PacketSink.MAX_PACKET_BYTES) {
            return null;
        }
        Kind kind = KINDS.find(byteAt(packet, 0) >> 4);
        boolean whole = kind != null
                && length > kind.headerBytes
                && (kind != Kind.FRAGMENT || fragment(packet) < fragments(packet));
        return whole ? kind : null;
    }

    public static void begin(byte[] packet, Kind kind, int epoch, int flags, long nowNanos) {
        packet[0] = (byte) (kind.number << 4 | epoch << 2 | flags);
        putWord(packet, 1, Time.ticks(nowNanos));
    }

    public static void putSound(byte[] packet, long sequence, long endFrame) {
        putWord(packet, 3, sequence);
        putWord(packet, 5, endFrame / FRAMES_PER_POSITION);
    }

    public static void putFragment(byte[] packet, int fragment, int fragments) {
        packet[7] = (byte) fragment;
        packet[8] = (byte) fragments;
    }

    public static void putParity(byte[] packet, long firstSequence, int packets, int row, int rows, long spanFrames) {
        putWord(packet, 3, firstSequence);
        packet[5] = (byte) (rows << 5 | (packets - 1) << 2 | row);
        packet[6] = (byte) Math.max(0, Math.min(255, spanFrames / FRAMES_PER_POSITION));
    }

    public static int epoch(byte[] packet) {
        return packet[0] >> 2 & 3;
    }

    public static boolean has(byte[] packet, int flag) {
        return (packet[0] & flag) != 0;
    }

    /** Whether this chunk is silent, and so is all that is left out after it. */
    public static boolean isPause(byte[] packet) {
        return has(packet, LAST) && !has(packet, UNTIMED);
    }

    public static int sendTicks(byte[] packet) {
        return wordAt(packet, 1);
    }

    /** The sequence number nearest to {@code near} that has the packet's 16 bits, or those bits if none is known. */
    public static long sequence(byte[] packet, long near) {
        return unwrap(wordAt(packet, 3), near);
    }

    /** How many frames the sender had captured at the end of this chunk, unwrapped like a sequence number. */
    public static long endFrame(byte[] packet, long near) {
        return unwrap(wordAt(packet, 5), near == Time.NEVER ? near : near / FRAMES_PER_POSITION) * FRAMES_PER_POSITION;
    }

    public static int fragment(byte[] packet) {
        return byteAt(packet, 7);
    }

    public static int fragments(byte[] packet) {
        return byteAt(packet, 8);
    }

    public static int groupPackets(byte[] parity) {
        return (parity[5] >> 2 & 7) + 1;
    }

    public static int parityRow(byte[] parity) {
        return parity[5] & 3;
    }

    /** How many rows the group has; release 1 says 0. */
    public static int parityRows(byte[] parity) {
        return Math.min(byteAt(parity, 5) >> 5, ErasureCode.MAX_ROWS);
    }

    public static int groupSpanFrames(byte[] parity) {
        return byteAt(parity, 6) * FRAMES_PER_POSITION;
    }

    public static int wordAt(byte[] packet, int at) {
        return byteAt(packet, at) << 8 | byteAt(packet, at + 1);
    }

    public static void putWord(byte[] packet, int at, long value) {
        packet[at] = (byte) (value >> 8);
        packet[at + 1] = (byte) value;
    }

    private static int byteAt(byte[] packet, int at) {
        return packet[at] & 0xFF;
    }

    private static long unwrap(int word, long near) {
        return near == Time.NEVER ? word : near + (short) (word - near);
    }
}
