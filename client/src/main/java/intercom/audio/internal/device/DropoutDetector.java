package intercom.audio.internal.device;

/**
 * Notices when a line ran dry or overflowed, which neither Java Sound nor SDL reports. A clean line keeps pace with the system
 * clock; every dropout leaves it further behind for good, whereas a late thread catches up.
 */
final class DropoutDetector {
    private static final long WINDOW_NANOS = 250_000_000;

    /** No card's clock is further off than this in one window. */
    private static final double DRIFT_NANOS = 0.25e6;

    /** More than scheduling leaves in the least lag of a window. */
    private static final double SLIP_NANOS = 2e6;

    /** A line, and the program around it, take this long to find their pace. */
    private static final int SETTLING_WINDOWS = 4;

    /** Time lost in a pause this long is the whole machine's stall. A line that covered it would cost more than it saved. */
    private static final long STALL_NANOS = 40_000_000;

    private final double frameNanos;
    private long lastNanos;
    private volatile boolean excused = true;
    private volatile long lostNanos;
    private int excusedWindows;
    private long startNanos;
    private long frames;
    private long windowEndNanos;
    private int windows;
    private double leastLagNanos = Double.MAX_VALUE;
    private double previousLagNanos;

    DropoutDetector(int rate) {
        frameNanos = 1e9 / rate;
    }

    /** Returns true, a moment after the event, for each stretch in which the line lost time. */
    boolean moved(int count, long nowNanos) {
        if (frames == 0) {
            startNanos = nowNanos;
            windowEndNanos = nowNanos + WINDOW_NANOS;
        }
        if (frames > 0 && nowNanos - lastNanos > STALL_NANOS) {
            excusedWindows = 2;
            excused = true;
        }
        lastNanos = nowNanos;
        frames += count;
        leastLagNanos = Math.min(leastLagNanos, (double) (nowNanos - startNanos) - frames * frameNanos);
        if (nowNanos - windowEndNanos < 0) {
            return false;
        }
        boolean slipped =
                ++windows > SETTLING_WINDOWS && excusedWindows == 0 && leastLagNanos - previousLagNanos > SLIP_NANOS;
        double slipNanos = windows > 1 ? leastLagNanos - previousLagNanos : 0;
        lostNanos = Math.max(0, lostNanos + (Math.abs(slipNanos) > DRIFT_NANOS ? (long) slipNanos : 0));
        excusedWindows = Math.max(0, excusedWindows - 1);
        excused = windows <= SETTLING_WINDOWS || excusedWindows > 0;
        previousLagNanos = leastLagNanos;
        leastLagNanos = Double.MAX_VALUE;
        windowEndNanos = nowNanos + WINDOW_NANOS;
        return slipped;
    }

    /** Whether the line is still settling or has just been through a stall, so that a dropout says nothing of its size. */
    boolean isExcused() {
        return excused;
    }

    /** How far the line has fallen behind the clock, drift aside. */
    long lostNanos() {
        return lostNanos;
    }
}
