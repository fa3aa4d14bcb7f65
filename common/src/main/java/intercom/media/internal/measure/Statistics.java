package intercom.media.internal.measure;

import intercom.media.DelayBreakdown;
import intercom.media.MediaSample;
import intercom.media.MediaTotals;
import intercom.media.Rates;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import java.util.ArrayDeque;

/** Derives rates, shares and means from the counters, over the whole call or its last moments. */
public final class Statistics {
    /** Samples come every 100 ms. Just short of two of them, so that one which comes early does not make it three. */
    private static final long RATE_WINDOW_NANOS = Time.nanos(190);

    /** Likewise ten samples: a share lost needs many packets to mean anything. */
    private static final long LOSS_WINDOW_NANOS = Time.nanos(990);

    /** One sample, so that a spike shows at its full height. */
    private static final long DELAY_WINDOW_NANOS = Time.nanos(50);

    /** Covers the longest window even when asked at a screen's 60 frames a second. */
    private static final int MAX_SNAPSHOTS = 64;

    private static final Counters NOTHING = new Counters();

    /** The figures of the last moments. */
    public record Recent(
            Rates sent,
            Rates received,
            MediaSample.Losses losses,
            DelayBreakdown delay,
            MediaSample.AtPeer atPeer,
            MediaSample.Silence silence) {}

    private record Snapshot(long nanos, Counters counters) {}

    private final Counters counters;
    private final ArrayDeque<Snapshot> snapshots = new ArrayDeque<>();
    private DelayBreakdown lastDelay = DelayBreakdown.ZERO;

    public Statistics(Counters counters) {
        this.counters = counters;
        snapshots.add(new Snapshot(0, NOTHING));
    }

    public synchronized Recent recent(long elapsedNanos) {
        Counters now = counters.minus(NOTHING);
        Snapshot rateStart = newestBefore(elapsedNanos - RATE_WINDOW_NANOS);
        Counters flow = now.minus(rateStart.counters());
        Counters heard =
                now.minus(newestBefore(elapsedNanos - DELAY_WINDOW_NANOS).counters());
        if (heard.get(Count.LOCAL_READINGS) > 0) {
            lastDelay = delay(heard);
        }
        Counters second =
                now.minus(newestBefore(elapsedNanos - LOSS_WINDOW_NANOS).counters());
        snapshots.addFirst(new Snapshot(elapsedNanos, now));
        if (snapshots.size() > MAX_SNAPSHOTS) {
            snapshots.removeLast();
        }
        // Rates are taken from packet to packet, so that they do not flicker, unless packets have all but stopped.
        long windowNanos = elapsedNanos - rateStart.nanos();
        return new Recent(
                sent(flow, windowNanos),
                received(flow, windowNanos),
                losses(second),
                lastDelay,
                atPeer(second, now),
                silence(flow));
    }

    public MediaTotals totals(long elapsedNanos) {
        Counters all = counters.minus(NOTHING);
        long received = all.get(Count.RECEIVED_PACKETS);
        return new MediaTotals(
                elapsedNanos / 1e9,
                new MediaTotals.Sent(
                        all.get(Count.SENT_PACKETS), sent(all, 0), (int) all.get(Count.LARGEST_DATAGRAM_BYTES)),
                new MediaTotals.Received(
                        received,
                        Math.max(0, all.get(Count.EXPECTED_PACKETS) - received),
                        all.get(Count.LATE_PACKETS),
                        all.get(Count.RECOVERED_PACKETS),
                        percent(all, Count.SETTLED_CONCEALED_FRAMES, Count.SETTLED_PLAYED_FRAMES),
                        received(all, 0)),
                meanMs(all, Count.ROUND_TRIP_NANOS, Count.ROUND_TRIPS),
                meanMs(all, Count.JITTER_NANOS, Count.RECEIVED_PACKETS),
                delay(all));
    }

    private Snapshot newestBefore(long nanos) {
        return snapshots.stream()
                .filter(snapshot -> snapshot.nanos() <= nanos)
                .findFirst()
                .orElse(snapshots.getLast());
    }

    private static Rates sent(Counters flow, long windowNanos) {
        long nanos = span(flow.get(Count.SENT_NANOS), windowNanos);
        return new Rates(
                kbps(flow.get(Count.SENT_PAYLOAD_BYTES), nanos),
                kbps(flow.get(Count.SENT_REPAIR_BYTES), nanos),
                kbps(flow.get(Count.SENT_WIRE_BYTES), nanos));
    }

    private static Rates received(Counters flow, long windowNanos) {
        long nanos = span(flow.get(Count.RECEIVED_NANOS), windowNanos);
        return new Rates(
                kbps(flow.get(Count.RECEIVED_PAYLOAD_BYTES), nanos),
                kbps(flow.get(Count.RECEIVED_REPAIR_BYTES), nanos),
                kbps(flow.get(Count.RECEIVED_WIRE_BYTES), nanos));
    }

    private static long span(long packetToPacketNanos, long windowNanos) {
        return packetToPacketNanos > windowNanos / 2 ? packetToPacketNanos : windowNanos;
    }

    private static double kbps(long bytes, long nanos) {
        return nanos <= 0 ? 0 : 8 * bytes / Time.millis(nanos);
    }

    private static MediaSample.Losses losses(Counters window) {
        return new MediaSample.Losses(
                percent(window, Count.OVERDUE_PACKETS, Count.EXPECTED_PACKETS),
                percent(window, Count.LATE_PACKETS, Count.EXPECTED_PACKETS),
                percent(window, Count.RECOVERED_PACKETS, Count.EXPECTED_PACKETS),
                percent(window, Count.CONCEALED_FRAMES, Count.PLAYED_FRAMES));
    }

    private static MediaSample.Silence silence(Counters flow) {
        return new MediaSample.Silence(
                percent(flow, Count.SENT_SILENT_FRAMES, Count.SENT_FRAMES),
                percent(flow, Count.PAUSED_FRAMES, Count.PLAYED_FRAMES));
    }

    private static MediaSample.AtPeer atPeer(Counters window, Counters now) {
        return new MediaSample.AtPeer(
                percent(window, Count.PEER_LOST_PACKETS, Count.PEER_SETTLED_PACKETS),
                percent(window, Count.PEER_CONCEALED_MS, Count.PEER_PLAYED_MS),
                Time.millis(now.get(Count.PEER_JITTER_NANOS)),
                Time.millis(now.get(Count.PEER_TOTAL_DELAY_NANOS)));
    }

    private static DelayBreakdown delay(Counters sums) {
        return new DelayBreakdown(
                meanMs(sums, Count.CAPTURE_NANOS, Count.REMOTE_READINGS),
                meanMs(sums, Count.ECHO_CANCEL_NANOS, Count.REMOTE_READINGS),
                meanMs(sums, Count.CHUNK_NANOS, Count.LOCAL_READINGS),
                meanMs(sums, Count.OVERLAP_NANOS, Count.LOCAL_READINGS),
                meanMs(sums, Count.ENCODE_NANOS, Count.REMOTE_READINGS)
                        + meanMs(sums, Count.DECODE_NANOS, Count.LOCAL_READINGS),
                meanMs(sums, Count.NETWORK_NANOS, Count.REMOTE_READINGS),
                meanMs(sums, Count.BUFFER_NANOS, Count.LOCAL_READINGS),
                meanMs(sums, Count.PLAYBACK_NANOS, Count.LOCAL_READINGS));
    }

    private static double percent(Counters sums, Count part, Count whole) {
        return Math.min(100, 100 * ratio(sums, part, whole));
    }

    private static double meanMs(Counters sums, Count nanos, Count readings) {
        return ratio(sums, nanos, readings) / 1e6;
    }

    private static double ratio(Counters sums, Count dividend, Count divisor) {
        return sums.get(divisor) <= 0 ? 0 : Math.max(0, (double) sums.get(dividend) / sums.get(divisor));
    }
}
