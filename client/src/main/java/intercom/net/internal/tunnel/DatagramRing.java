package intercom.net.internal.tunnel;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.secure.Envelope;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Hands datagrams from one thread to one other, with no lock and no allocation. Those that have waited too long are lost. */
final class DatagramRing {
    /** A tenth of a second of the shortest chunks with their parity. */
    static final int SLOTS = 128;

    static final long STALE_NANOS = MILLISECONDS.toNanos(100);

    private final ByteBuffer[] slots = new ByteBuffer[SLOTS];
    private final long[] addedNanos = new long[SLOTS];
    private final AtomicLong added = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();

    DatagramRing() {
        Arrays.setAll(slots, slot -> ByteBuffer.allocate(Envelope.MAX_DATAGRAM_BYTES));
    }

    /** Drops the datagram if the ring is full. */
    void add(byte[] datagram, int length, long nowNanos) {
        if (added.get() - taken.get() < SLOTS) {
            int slot = (int) (added.get() % SLOTS);
            slots[slot].clear().put(datagram, 0, length).flip();
            addedNanos[slot] = nowNanos;
            added.incrementAndGet();
        }
    }

    /** Empties the ring. The consumer must not keep a buffer. */
    void drain(Consumer<ByteBuffer> consumer, long nowNanos) {
        while (taken.get() < added.get()) {
            int slot = (int) (taken.get() % SLOTS);
            if (nowNanos - addedNanos[slot] <= STALE_NANOS) {
                consumer.accept(slots[slot]);
            }
            taken.incrementAndGet();
        }
    }
}
