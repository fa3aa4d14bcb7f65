package intercom.media.internal.adapt;

import static intercom.media.internal.wire.ReportField.CONCEALED_MS;
import static intercom.media.internal.wire.ReportField.JITTER;
import static intercom.media.internal.wire.ReportField.LEAST_TRANSIT_TICKS;
import static intercom.media.internal.wire.ReportField.LOST_PACKETS;
import static intercom.media.internal.wire.ReportField.PLAYED_MS;
import static intercom.media.internal.wire.ReportField.SETTLED_PACKETS;
import static intercom.media.internal.wire.ReportField.TOTAL_DELAY_TICKS;

import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.send.SendPlanner;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.ReportField;
import java.util.function.LongSupplier;

/** Steers the sender by what the peer's reports say of our packets. Belongs to the network thread. */
public final class Feedback {
    private final SendPlanner planner;
    private final Counters counters;
    private final Throughput throughput;
    private final LongSupplier silentAtNanos;
    private final RateController rate = new RateController();
    private final ParityPolicy parity = new ParityPolicy();
    private final CleanSpell clean = new CleanSpell();
    private final byte[] previous = new byte[ReportField.PACKET_BYTES];
    private final byte[] beforePrevious = new byte[ReportField.PACKET_BYTES];
    private boolean hasPrevious;

    public Feedback(SendPlanner planner, Outlet outlet, Counters counters, LongSupplier silentAtNanos) {
        this.silentAtNanos = silentAtNanos;
        this.planner = planner;
        this.counters = counters;
        throughput = new Throughput(outlet);
    }

    public void onReport(byte[] report, boolean hasTerms, long nowNanos) {
        boolean overtaken = hasPrevious && Time.spanMs(Header.sendTicks(report) - Header.sendTicks(previous)) <= 0;
        if (!overtaken) {
            count(report);
            steer(report, nowNanos);
            if (hasTerms) {
                planner.protectAsAsked(report);
            }
            System.arraycopy(previous, 0, beforePrevious, 0, previous.length);
            System.arraycopy(report, 0, previous, 0, previous.length);
            hasPrevious = true;
        }
    }

    private void count(byte[] report) {
        counters.add(Count.PEER_SETTLED_PACKETS, SETTLED_PACKETS.rise(previous, report));
        counters.add(Count.PEER_LOST_PACKETS, LOST_PACKETS.rise(previous, report));
        counters.add(Count.PEER_PLAYED_MS, PLAYED_MS.rise(previous, report));
        counters.add(Count.PEER_CONCEALED_MS, CONCEALED_MS.rise(previous, report));
        counters.set(Count.PEER_JITTER_NANOS, Time.nanos(JITTER.msOf(report)));
        counters.set(Count.PEER_TOTAL_DELAY_NANOS, Time.nanos(TOTAL_DELAY_TICKS.tickedMsOf(report)));
    }

    private void steer(byte[] report, long nowNanos) {
        parity.update(Math.max(0, SETTLED_PACKETS.rise(previous, report)), LOST_PACKETS.rise(previous, report));
        clean.update(
                SETTLED_PACKETS.rise(previous, report),
                LOST_PACKETS.rise(previous, report),
                CONCEALED_MS.rise(previous, report));
        planner.setClean(clean.holds());
        if (throughput.measure(beforePrevious, report, nowNanos)) {
            rate.update(
                    LEAST_TRANSIT_TICKS.of(report),
                    JITTER.msOf(report),
                    throughput.sentKbps(),
                    throughput.deliveredKbps(),
                    throughput.beganBefore(silentAtNanos.getAsLong()));
        }
        planner.fit(rate.budgetKbps(), rate.usableShare(), parity.parityPerFour());
    }
}
