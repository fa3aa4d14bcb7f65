package intercom.media.internal.receive;

import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.LinkMonitor;
import intercom.media.internal.playout.RepairRoom;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.send.Resender;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import java.util.Arrays;

/** Asks the peer for packets that are missing while an answer could still be played. Belongs to the capture thread. */
final class Requester {
    private static final int WINDOW = Resender.KEPT_PACKETS;
    private static final int MAX_PER_REQUEST = 16;

    /** Twice in each round trip, so that one lost request or answer costs no more than half of one. */
    private static final double TRIPS_BETWEEN_TRIES = 0.5;

    private static final int MAX_TRIES = 5;

    /** On a link that loses packets, so many after the newest are asked for as soon as they are overdue. */
    private static final int MAX_OVERDUE = 4;

    /** They may not have been sent at all, so most tries are kept for when a later packet shows that they were. */
    private static final int MAX_OVERDUE_TRIES = 2;

    /** Allows for the scheduling of the two computers. */
    private static final double OVERDUE_MS = 0.5;

    private final Outlet outlet;
    private final PacketStore store;
    private final LossCounter losses;
    private final LinkMonitor link;
    private final RepairRoom room;
    private final byte[] request = new byte[Kind.REQUEST.headerBytes + 2 * MAX_PER_REQUEST];
    private final long[] sequences = new long[WINDOW];
    private final long[] askedNanos = new long[WINDOW];
    private final int[] tries = new int[WINDOW];
    private long oldest = Time.NEVER;

    Requester(Outlet outlet, PacketStore store, LossCounter losses, LinkMonitor link, RepairRoom room) {
        this.outlet = outlet;
        this.store = store;
        this.losses = losses;
        this.link = link;
        this.room = room;
        Arrays.fill(sequences, Time.NEVER);
    }

    void ask(boolean expectsLoss, double chunkMs, long nowNanos) {
        long highest = losses.highest();
        Packet newest = highest == Time.NEVER ? null : store.get(highest);
        if (newest == null) {
            return;
        }
        double usefulPackets =
                newest.fragments() * (1 + (room.freeMs() + room.extraMs() - link.recentRttMs()) / chunkMs);
        oldest = Math.max(
                Math.max(oldest, losses.repairableFrom()),
                highest - (long) Math.min(usefulPackets, WINDOW - MAX_OVERDUE - 1));
        while (oldest <= highest && store.get(oldest) != null) {
            oldest++;
        }
        long settled = losses.settledUpTo();
        long last = expectsLoss && !Header.has(newest.bytes, Header.LAST) ? highest + MAX_OVERDUE : highest;
        double sinceNewestMs = Time.millis(nowNanos - newest.arrivalNanos);
        int length = Kind.REQUEST.headerBytes;
        for (long sequence = oldest; sequence <= last && length < request.length; sequence++) {
            boolean overdue =
                    expectsLoss && sinceNewestMs > (sequence - highest) * chunkMs + room.spreadMs() + OVERDUE_MS;
            if ((sequence <= settled || overdue)
                    && store.get(sequence) == null
                    && mayTry(sequence, sequence > highest ? MAX_OVERDUE_TRIES : MAX_TRIES, nowNanos)) {
                Header.putWord(request, length, sequence);
                length += 2;
            }
        }
        if (length > Kind.REQUEST.headerBytes) {
            Header.begin(request, Kind.REQUEST, 0, 0, nowNanos);
            outlet.send(request, length, nowNanos);
        }
    }

    private boolean mayTry(long sequence, int maxTries, long nowNanos) {
        int slot = Math.floorMod(sequence, WINDOW);
        if (sequences[slot] != sequence) {
            sequences[slot] = sequence;
            tries[slot] = 0;
        } else if (tries[slot] >= maxTries
                || Time.millis(nowNanos - askedNanos[slot]) < TRIPS_BETWEEN_TRIES * link.recentRttMs()) {
            return false;
        }
        tries[slot]++;
        askedNanos[slot] = nowNanos;
        return true;
    }
}
