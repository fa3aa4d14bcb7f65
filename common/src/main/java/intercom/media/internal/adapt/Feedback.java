package intercom.media.internal.adapt;

import static intercom.media.internal.wire.ReportField.ARRIVAL_TICKS;
import static intercom.media.internal.wire.ReportField.CONCEALED_MS;
import static intercom.media.internal.wire.ReportField.JITTER;
import static intercom.media.internal.wire.ReportField.LEAST_TRANSIT_TICKS;
import static intercom.media.internal.wire.ReportField.LOST_PACKETS;
import static intercom.media.internal.wire.ReportField.PLAYED_MS;
import static intercom.media.internal.wire.ReportField.SETTLED_PACKETS;
import static intercom.media.internal.wire.ReportField.TOTAL_DELAY_TICKS;
import static intercom.media.internal.wire.ReportField.WIRE_BYTES;

import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.send.SendPlanner;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.ReportField;

/** Steers the sender by what the peer's reports say of our packets. Belongs to the network thread. */
public final class Feedback {
    private final SendPlanner planner;
    private final Counters counters;
    private final RateController rate = new RateController();
    private final ParityPolicy parity = new ParityPolicy();
    private final byte[] previous = new byte[ReportField.PACKET_BYTES];
    private final byte[] beforePrevious = new byte[ReportField.PACKET_BYTES];
    private boolean hasPrevious;
    private long sentBytesBefore;

    public Feedback(SendPlanner planner, Counters counters) {
        this.planner = planner;
        this.counters = counters;
    }

    public void onReport(byte[] report) {
        boolean overtaken = hasPrevious && Time.spanMs(Header.sendTicks(report) - Header.sendTicks(previous)) <= 0;
        if (!overtaken) {
            count(report);
            steer(report);
            System.arraycopy(previous, 0, beforePrevious, 0, previous.length);
            System.arraycopy(report, 0, previous, 0, previous.length);
            hasPrevious = true;
        }
    }

    private void count(byte[] report) {
        counters.add(Count.PEER_SETTLED_PACKETS, rise(SETTLED_PACKETS, previous, report));
        counters.add(Count.PEER_LOST_PACKETS, rise(LOST_PACKETS, previous, report));
        counters.add(Count.PEER_PLAYED_MS, rise(PLAYED_MS, previous, report));
        counters.add(Count.PEER_CONCEALED_MS, rise(CONCEALED_MS, previous, report));
        counters.set(Count.PEER_JITTER_NANOS, Time.nanos(JITTER.msOf(report)));
        counters.set(Count.PEER_TOTAL_DELAY_NANOS, Time.nanos(Time.ticksToMs(TOTAL_DELAY_TICKS.of(report))));
    }

    /** The rate delivered is taken over two reports, which evens out long chunks. */
    private void steer(byte[] report) {
        parity.update(Math.max(0, rise(SETTLED_PACKETS, previous, report)), rise(LOST_PACKETS, previous, report));
        long sentBytes = counters.get(Count.SENT_WIRE_BYTES);
        double sentKbps = 8
                * (sentBytes - sentBytesBefore)
                / Math.max(1, Time.spanMs(Header.sendTicks(report) - Header.sendTicks(previous)));
        sentBytesBefore = sentBytes;
        double spanMs = Time.spanMs(rise(ARRIVAL_TICKS, beforePrevious, report));
        if (Header.has(report, ReportField.HEARD_SOUND)
                && Header.has(beforePrevious, ReportField.HEARD_PACKET)
                && spanMs > 0) {
            double deliveredKbps = 8.0 * ReportField.BYTES_PER_UNIT * rise(WIRE_BYTES, beforePrevious, report) / spanMs;
            rate.update(LEAST_TRANSIT_TICKS.of(report), JITTER.msOf(report), sentKbps, deliveredKbps);
        }
        planner.fit(rate.budgetKbps(), rate.usableShare(), parity.parityPerFour());
    }

    private static int rise(ReportField field, byte[] earlier, byte[] later) {
        return (short) (field.of(later) - field.of(earlier));
    }
}
