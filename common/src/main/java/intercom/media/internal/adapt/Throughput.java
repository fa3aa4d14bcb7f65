package intercom.media.internal.adapt;

import static intercom.media.internal.wire.ReportField.ARRIVAL_TICKS;
import static intercom.media.internal.wire.ReportField.ECHO_TICKS;
import static intercom.media.internal.wire.ReportField.WIRE_BYTES;

import intercom.media.internal.send.Outlet;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.ReportField;

/**
 * Finds the rates at which one stretch of packets went into the link and came out of it. An outage is not a capacity, so
 * there are none for a stretch that holds one, nor for the packets that it held up.
 */
final class Throughput {
    /** A report's interval, and the time that the largest packet takes on the thinnest link that can carry a call. */
    private static final double OUTAGE_MS = 400;

    private final Outlet outlet;
    private long heardNanos = Time.NEVER;
    private int arrivalTicks;
    private long outageEndNanos = Time.NEVER;
    private int clearReports;
    private long startNanos;
    private double sentKbps;
    private double deliveredKbps;

    Throughput(Outlet outlet) {
        this.outlet = outlet;
    }

    /** Returns whether the rates hold. They are taken over two reports, which evens out long chunks. */
    boolean measure(byte[] beforePrevious, byte[] report, long nowNanos) {
        boolean usable = Header.has(report, ReportField.HEARD_PACKET) && isClearOfOutages(report, nowNanos);
        clearReports = usable ? clearReports + 1 : 0;
        double spanMs = Time.spanMs(ARRIVAL_TICKS.rise(beforePrevious, report));
        if (clearReports < 3 || !Header.has(report, ReportField.HEARD_SOUND) || spanMs <= 0) {
            return false;
        }
        startNanos = echoNanos(beforePrevious, nowNanos);
        sentKbps = 8 * outlet.bytesBetween(ECHO_TICKS.of(beforePrevious), ECHO_TICKS.of(report)) / spanMs;
        deliveredKbps = 8.0 * ReportField.BYTES_PER_UNIT * WIRE_BYTES.rise(beforePrevious, report) / spanMs;
        return true;
    }

    boolean beganBefore(long nanos) {
        return startNanos <= nanos;
    }

    double sentKbps() {
        return sentKbps;
    }

    double deliveredKbps() {
        return deliveredKbps;
    }

    /** A pause in either direction counts, since TCP stops sending when nothing comes back. */
    private boolean isClearOfOutages(byte[] report, long nowNanos) {
        double pauseMs =
                Math.max(Time.spanMs(ARRIVAL_TICKS.of(report) - arrivalTicks), Time.millis(nowNanos - heardNanos));
        if (heardNanos != Time.NEVER && pauseMs > OUTAGE_MS) {
            outageEndNanos = nowNanos;
        }
        heardNanos = nowNanos;
        arrivalTicks = ARRIVAL_TICKS.of(report);
        return echoNanos(report, nowNanos) > outageEndNanos;
    }

    /** When we sent the last packet that a report knows of. */
    private static long echoNanos(byte[] report, long nowNanos) {
        return nowNanos - Time.nanos(Time.spanMs(Time.ticks(nowNanos) - ECHO_TICKS.of(report)));
    }
}
