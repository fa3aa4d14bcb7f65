package intercom.signal;

import java.time.Duration;

/**
 * Decides when to ping a quiet connection and when to give it up. The wait runs from the ping, not from the last sign of
 * life, so a side that was itself asleep or stalled does not blame the other.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Heartbeat {
    /** What the connection needs now. */
    public enum Verdict {
        FINE,
        PING,
        DEAD
    }

    private long sinceNanos;
    private boolean pinged;

    public Heartbeat(long nowNanos) {
        sinceNanos = nowNanos;
    }

    public synchronized void heard(long nowNanos) {
        sinceNanos = nowNanos;
        pinged = false;
    }

    public synchronized Verdict check(long nowNanos, Duration quiet, Duration patience) {
        if (nowNanos - sinceNanos < (pinged ? patience : quiet).toNanos()) {
            return Verdict.FINE;
        }
        if (pinged) {
            return Verdict.DEAD;
        }
        sinceNanos = nowNanos;
        pinged = true;
        return Verdict.PING;
    }
}
