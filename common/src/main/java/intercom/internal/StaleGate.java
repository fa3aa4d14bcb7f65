package intercom.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

/**
 * Keeps sound from piling up in a TCP connection. Most of its queues are in kernels and proxies, where nothing can be seen
 * or taken back. So a ping is sent among the sound, and while its answer is overdue, new sound is dropped.
 */
public final class StaleGate {
    /** With the allowance below, this bounds the stale sound at a quarter of a second. */
    private static final long PING_EVERY_NANOS = MILLISECONDS.toNanos(50);

    /** About what TCP takes to repair one lost segment. Sound that waits longer is too late for a conversation. */
    private static final long ALLOWANCE_NANOS = MILLISECONDS.toNanos(200);

    /** Assumed until a round trip has been timed; a satellite's is shorter. */
    private static final long LONGEST_ROUND_TRIP_NANOS = MILLISECONDS.toNanos(800);

    private long quickestNanos = LONGEST_ROUND_TRIP_NANOS;
    private long pingedNanos;
    private boolean waiting;

    public StaleGate(long nowNanos) {
        pingedNanos = nowNanos - PING_EVERY_NANOS;
    }

    /** Ask before each packet. If so, the caller must send a ping now. */
    public synchronized boolean pingIsDue(long nowNanos) {
        if (waiting || nowNanos - pingedNanos < PING_EVERY_NANOS) {
            return false;
        }
        waiting = true;
        pingedNanos = nowNanos;
        return true;
    }

    public synchronized void answered(long nowNanos) {
        if (waiting) {
            waiting = false;
            quickestNanos = Math.min(quickestNanos, nowNanos - pingedNanos);
        }
    }

    public synchronized boolean isOpen(long nowNanos) {
        return !waiting || nowNanos - pingedNanos <= quickestNanos + ALLOWANCE_NANOS;
    }
}
