package intercom.media.internal.send;

import intercom.media.PacketSink;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;

/**
 * Keeps the latest packets of sound, and sends again those that the peer asks for. The network thread brings the requests
 * and the capture thread does all else, without a lock.
 */
public final class Resender {
    /** 1.4 s of default chunks. */
    public static final int KEPT_PACKETS = 256;

    /** Whatever the peer asks, it gets at most half as much again: what two parity packets for four would cost. */
    private static final double CREDIT_PER_BYTE = 0.5;

    /** Credit is saved up for a burst, but only that of so many packets. */
    private static final int SAVED_PACKETS = 64;

    private static final int MAX_WAITING = 64;

    private static final class Kept {
        final byte[] wrapped = new byte[PacketSink.MAX_PACKET_BYTES];
        int number = -1;
        int length;
        long resentNanos;
    }

    private final Outlet outlet;
    private final Counters counters;
    private final Kept[] kept = new Kept[KEPT_PACKETS];
    private final int[] waiting = new int[MAX_WAITING];
    private volatile long asked;
    private volatile long answered;
    private double creditBytes;

    public Resender(Outlet outlet, Counters counters) {
        this.outlet = outlet;
        this.counters = counters;
        for (int i = 0; i < KEPT_PACKETS; i++) {
            kept[i] = new Kept();
        }
    }

    /** For the network thread. What does not fit among those waiting is ignored. */
    public void onRequest(byte[] request, int length) {
        long count = asked;
        for (int at = Kind.REQUEST.headerBytes; at + 2 <= length && count - answered < MAX_WAITING; at += 2) {
            waiting[(int) (count++ % MAX_WAITING)] = Header.wordAt(request, at);
        }
        asked = count;
    }

    /** Answers the requests that have come, or with {@code willing} false forgets them. */
    public void answer(boolean willing, long nowNanos) {
        long end = asked;
        for (long next = answered; next < end && willing; next++) {
            resend(waiting[(int) (next % MAX_WAITING)], nowNanos);
        }
        answered = end;
    }

    void keep(byte[] packet, int length) {
        int number = (int) Header.sequence(packet, Time.NEVER);
        Kept slot = kept[number % KEPT_PACKETS];
        System.arraycopy(packet, 0, slot.wrapped, Kind.RESENT.headerBytes, length);
        slot.number = number;
        slot.length = Kind.RESENT.headerBytes + length;
        slot.resentNanos = Time.NEVER;
        double earnedBytes = CREDIT_PER_BYTE * outlet.wireBytes(length);
        creditBytes = Math.min(creditBytes + earnedBytes, SAVED_PACKETS * earnedBytes);
    }

    private void resend(int number, long nowNanos) {
        Kept slot = kept[number % KEPT_PACKETS];
        if (slot.number == number && slot.resentNanos != nowNanos && creditBytes >= outlet.wireBytes(slot.length)) {
            slot.resentNanos = nowNanos;
            Header.begin(slot.wrapped, Kind.RESENT, 0, 0, nowNanos);
            int wireBytes = outlet.send(slot.wrapped, slot.length, nowNanos);
            creditBytes -= wireBytes;
            counters.add(Count.SENT_REPAIR_BYTES, wireBytes);
        }
    }
}
