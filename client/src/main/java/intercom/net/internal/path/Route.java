package intercom.net.internal.path;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.net.PeerLink;
import intercom.secure.Secrets;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** One address at which the peer may be reached, and what probing it has shown. */
final class Route {
    /** Both NATs must see a probe go out before one gets in, so the first tries follow each other closely. */
    private static final long RETRY_NANOS = MILLISECONDS.toNanos(100);

    /** Enough to last beyond the patience below. */
    private static final int QUICK_RETRIES = 12;

    /** Eight probes in a row: ordinary loss does not take them all. */
    private static final long PATIENCE_NANOS = MILLISECONDS.toNanos(800);

    final InetSocketAddress address;
    final PeerLink.Path path;
    /** Sent only to this address, so only a peer that receives there can repeat it. */
    final long challenge = ByteBuffer.wrap(Secrets.bytes(Long.BYTES)).getLong();

    private boolean answered;
    private long roundTripNanos;
    private int unanswered;
    private int quickRetries = QUICK_RETRIES;
    private long probedNanos;
    private long waitingSinceNanos;

    Route(InetSocketAddress address, PeerLink.Path path, long nowNanos) {
        this.address = address;
        this.path = path;
        this.probedNanos = nowNanos - RETRY_NANOS;
    }

    boolean isAlive(long nowNanos) {
        return answered && (unanswered == 0 || nowNanos - waitingSinceNanos < PATIENCE_NANOS + 2 * roundTripNanos);
    }

    boolean isIpv6() {
        return address.getAddress() instanceof Inet6Address;
    }

    long roundTripNanos() {
        return roundTripNanos;
    }

    /** An answering route is probed every {@code intervalNanos}; a silent one quickly at first, and then as seldom. */
    boolean isProbeDue(long nowNanos, long intervalNanos) {
        long retryNanos = Math.min(intervalNanos, Math.max(RETRY_NANOS, 3 * roundTripNanos / 2));
        return nowNanos - probedNanos >= (quickRetries > 0 ? retryNanos : intervalNanos);
    }

    /** Something has changed, so probe quickly again until there is an answer. */
    void hurry() {
        quickRetries = QUICK_RETRIES;
    }

    void probed(long nowNanos) {
        if (answered && unanswered == 0) {
            waitingSinceNanos = nowNanos;
            hurry();
        }
        unanswered++;
        quickRetries = Math.max(0, quickRetries - 1);
        probedNanos = nowNanos;
    }

    void answered(long sampleNanos) {
        // Queues only ever add delay, so a quick answer says more about the route than a slow one.
        boolean quicker = !answered || sampleNanos < roundTripNanos;
        roundTripNanos = quicker ? sampleNanos : roundTripNanos + (sampleNanos - roundTripNanos) / 8;
        answered = true;
        unanswered = 0;
        quickRetries = 0;
    }
}
