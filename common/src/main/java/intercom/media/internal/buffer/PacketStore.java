package intercom.media.internal.buffer;

import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The most recent packets of sound, by sequence number, and the order in which they came. The network thread puts and
 * the play thread takes, without a lock. New packets overwrite the oldest, so it is bounded.
 */
public final class PacketStore {
    /** More than the longest buffer holds of the shortest chunks. */
    public static final int SLOTS = 1024;

    /** The play thread keeps this far from the slots that are about to be overwritten. */
    static final int SAFE_SLOTS = SLOTS - 64;

    private final Packet[] slots = new Packet[SLOTS];
    private final long[] arrivals = new long[SLOTS];
    private final AtomicLong announced = new AtomicLong();
    private final Epochs epochs = new Epochs();
    private final byte[] payload = new byte[ErasureCode.MAX_PROTECTED_BYTES];
    private long lastEndFrame = Time.NEVER;
    private volatile long taken;

    public PacketStore() {
        Arrays.setAll(slots, slot -> new Packet());
    }

    public void put(Kind kind, byte[] bytes, int length, long sequence, boolean rebuilt, long nowNanos) {
        Packet packet = slots[slot(sequence)];
        packet.sequence = Time.NEVER;
        System.arraycopy(bytes, 0, packet.bytes, 0, length);
        packet.length = length;
        packet.kind = kind;
        packet.rebuilt = rebuilt;
        packet.recovered.set(rebuilt);
        lastEndFrame = Header.endFrame(bytes, lastEndFrame);
        packet.endFrame = lastEndFrame;
        packet.arrivalNanos = nowNanos;
        packet.epoch = packet.fragment() == 0
                ? epochs.of(Header.epoch(bytes), sequence, payload, packet.copyPayload(payload, 0), nowNanos)
                : null;
        packet.sequence = sequence;
        arrivals[slot(announced.get())] = sequence;
        announced.incrementAndGet();
    }

    @Nullable
    public Packet get(long sequence) {
        Packet packet = slots[slot(sequence)];
        return packet.sequence == sequence ? packet : null;
    }

    /** The next packet in order of arrival that the play thread has not yet seen. */
    @Nullable
    Packet nextArrival() {
        long end = announced.get();
        long next = Math.max(taken, end - SAFE_SLOTS);
        Packet packet = null;
        while (packet == null && next < end) {
            packet = get(arrivals[slot(next++)]);
        }
        taken = next;
        return packet;
    }

    public boolean hasArrivals() {
        return taken < announced.get();
    }

    private static int slot(long number) {
        return Math.floorMod(number, SLOTS);
    }
}
