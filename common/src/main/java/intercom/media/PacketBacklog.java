package intercom.media;

/** Packets that one thread leaves for another, in order and without a lock. When it is full, new ones are lost. */
final class PacketBacklog {
    /** More than the longest payload makes with its parity. */
    private static final int SLOTS = 128;

    private final byte[][] packets = new byte[SLOTS][PacketSink.MAX_PACKET_BYTES];
    private final int[] lengths = new int[SLOTS];
    private final long[] sendNanos = new long[SLOTS];
    private volatile long added;
    private volatile long removed;
    private volatile long newestNanos;

    void add(byte[] packet, int length, long nowNanos) {
        long count = added;
        if (count - removed < SLOTS) {
            int slot = (int) (count % SLOTS);
            System.arraycopy(packet, 0, packets[slot], 0, length);
            lengths[slot] = length;
            sendNanos[slot] = nowNanos;
            newestNanos = nowNanos;
            added = count + 1;
        }
    }

    /** Hands on each packet with the time at which it was added. It counts as here until the handler returns. */
    void drainTo(PacketHandler handler) {
        for (long next = removed; next < added; next++) {
            int slot = (int) (next % SLOTS);
            handler.receive(packets[slot], lengths[slot], sendNanos[slot]);
            removed = next + 1;
        }
    }

    /** When the newest packet was added; {@code Long.MAX_VALUE} if there is none. Any thread may ask. */
    long newestNanos() {
        return removed == added ? Long.MAX_VALUE : newestNanos;
    }
}
