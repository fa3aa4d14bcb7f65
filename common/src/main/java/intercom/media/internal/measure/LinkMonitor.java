package intercom.media.internal.measure;

import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.ReportField;
import java.util.concurrent.atomic.AtomicLong;

/** Times the packets that arrive: jitter, round trip and one-way delay. The network thread feeds it; any may read. */
public final class LinkMonitor {
    private static final long NOTHING = Long.MAX_VALUE;

    /** The shortest round trip is counted this much longer at each report, so that a fresher one can replace it. */
    private static final double AGEING_MS = 0.2;

    /** The smoothing that RFC 3550 prescribes, so that the figure compares with other tools'. */
    private static final int JITTER_PACKETS = 16;

    private final Counters counters;

    /** The last packet's send time, arrival time and running byte count: one word, so that they stay together. */
    private final AtomicLong lastArrival = new AtomicLong(NOTHING);

    private final AtomicLong leastTransitTicks = new AtomicLong(NOTHING);
    private final double[] roundTripsMs = new double[1000 / ReportField.INTERVAL_MS];
    private long firstSoundNanos = Time.NEVER;
    private long transitTicks;
    private double shortestRttMs = Double.POSITIVE_INFINITY;
    private volatile int shortestTransitTicks;
    private volatile double shortestOneWayMs = Double.NaN;
    private volatile double rttMs;
    private volatile double recentRttMs;
    private volatile double jitterMs;

    public LinkMonitor(Counters counters) {
        this.counters = counters;
    }

    public void onPacket(byte[] packet, int wireBytes, long nowNanos) {
        counters.add(Count.RECEIVED_WIRE_BYTES, wireBytes);
        long units = counters.get(Count.RECEIVED_WIRE_BYTES) / ReportField.BYTES_PER_UNIT;
        lastArrival.set((long) Header.sendTicks(packet) << 32 | (long) Time.ticks(nowNanos) << 16 | (units & 0xFFFF));
    }

    public void onSound(byte[] packet, long nowNanos) {
        int transit = Time.ticks(nowNanos) - Header.sendTicks(packet);
        if (firstSoundNanos == Time.NEVER) {
            firstSoundNanos = nowNanos;
            transitTicks = transit;
        }
        short change = (short) (transit - transitTicks);
        transitTicks += change;
        double before = jitterMs;
        jitterMs = before + (Time.ticksToMs(Math.abs(change)) - before) / JITTER_PACKETS;
        leastTransitTicks.accumulateAndGet(transitTicks, Math::min);
        counters.addMs(Count.JITTER_NANOS, jitterMs);
        counters.set(Count.RECEIVED_NANOS, nowNanos - firstSoundNanos);
        counters.set(Count.REPORTS_SINCE_SOUND, 0);
    }

    public void onReport(byte[] report, long nowNanos) {
        counters.add(Count.REPORTS_SINCE_SOUND, 1);
        if (!Header.has(report, ReportField.HEARD_PACKET)) {
            return;
        }
        int inboundTicks = Time.ticks(nowNanos) - Header.sendTicks(report);
        int outboundTicks = ReportField.ARRIVAL_TICKS.of(report) - ReportField.ECHO_TICKS.of(report);
        rttMs = Math.max(0, Time.spanMs(inboundTicks + outboundTicks));
        noteRoundTrip(counters.get(Count.ROUND_TRIPS));
        counters.add(Count.ROUND_TRIPS, 1);
        counters.addMs(Count.ROUND_TRIP_NANOS, rttMs);
        shortestRttMs += AGEING_MS;
        if (rttMs <= shortestRttMs) {
            shortestRttMs = rttMs;
            shortestTransitTicks = inboundTicks;
            shortestOneWayMs = rttMs / 2;
        }
    }

    private void noteRoundTrip(long earlier) {
        roundTripsMs[(int) (earlier % roundTripsMs.length)] = rttMs;
        double leastMs = rttMs;
        for (int i = 0; i < Math.min(earlier, roundTripsMs.length); i++) {
            leastMs = Math.min(leastMs, roundTripsMs[i]);
        }
        recentRttMs = leastMs;
    }

    /** Fills in what has been heard since the last call, and returns the header flags that say which fields hold. */
    public int fillIn(byte[] report) {
        long last = lastArrival.getAndSet(NOTHING);
        long least = leastTransitTicks.getAndSet(NOTHING);
        ReportField.ECHO_TICKS.put(report, last >> 32);
        ReportField.ARRIVAL_TICKS.put(report, last >> 16);
        ReportField.WIRE_BYTES.put(report, last);
        ReportField.LEAST_TRANSIT_TICKS.put(report, least);
        ReportField.JITTER.putMs(report, jitterMs);
        return last == NOTHING ? 0 : ReportField.HEARD_PACKET | (least == NOTHING ? 0 : ReportField.HEARD_SOUND);
    }

    /**
     * Estimates how long a packet was on its way: half the shortest round trip, plus what it took longer than the
     * inbound half of that trip. NaN until there has been a round trip.
     */
    double oneWayMs(int sendTicks, long arrivalNanos) {
        return Math.max(0, shortestOneWayMs + Time.spanMs(Time.ticks(arrivalNanos) - sendTicks - shortestTransitTicks));
    }

    public double rttMs() {
        return rttMs;
    }

    /** The shortest round trip of the last second; 0 until there has been one. */
    public double recentRttMs() {
        return recentRttMs;
    }

    public double jitterMs() {
        return jitterMs;
    }
}
