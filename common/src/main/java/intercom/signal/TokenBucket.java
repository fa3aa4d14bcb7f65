package intercom.signal;

/**
 * Allows a burst, and after it a steady rate. For one thread at a time.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class TokenBucket {
    private final double burst;
    private final double perNano;
    private double tokens;
    private long filledNanos;

    public TokenBucket(double burst, double perSecond, long nowNanos) {
        this.burst = burst;
        this.perNano = perSecond / 1e9;
        this.tokens = burst;
        this.filledNanos = nowNanos;
    }

    /** Takes that many tokens if they are there. */
    public boolean take(int count, long nowNanos) {
        tokens = Math.min(burst, tokens + (nowNanos - filledNanos) * perNano);
        filledNanos = nowNanos;
        if (tokens < count) {
            return false;
        }
        tokens -= count;
        return true;
    }
}
