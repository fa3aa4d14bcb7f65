package intercom.net.internal.signalling;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** The waits between attempts to connect: doubling, and spread out so that clients do not all return at once. */
final class Backoff {
    private static final long FIRST_MILLIS = 250;
    private static final long LONGEST_MILLIS = 5000;
    /** A relayed call has only seconds to get its server back. */
    private static final long LONGEST_IN_CALL_MILLIS = 1000;

    private final RandomGenerator random;
    private long millis = FIRST_MILLIS;

    Backoff(RandomGenerator random) {
        this.random = random;
    }

    Duration next(boolean inCall) {
        long ceiling = inCall ? Math.min(millis, LONGEST_IN_CALL_MILLIS) : millis;
        millis = Math.min(2 * millis, LONGEST_MILLIS);
        return Duration.ofMillis(random.nextLong(ceiling / 2, ceiling + 1));
    }

    void reset() {
        millis = FIRST_MILLIS;
    }
}
