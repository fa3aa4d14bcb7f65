package intercom.server.internal.gateway;

import intercom.internal.network.AddressRange;
import intercom.server.internal.directory.DirectoryDownException;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
import intercom.signal.TokenBucket;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Decides what an HTTP request gets: a WebSocket, a page for the operator, or a refusal. */
public final class Entrance {
    record Reply(String status, String contentType, String body) {
        static Reply text(String status, String sentence) {
            return new Reply(status, "text/plain", sentence + "\n");
        }
    }

    private static final String UNAVAILABLE = "503 Service Unavailable";

    final Headcount headcount;

    private final List<AddressRange> trustedProxies;
    private final List<AddressRange> metricsFrom;
    private final BooleanSupplier directoryAvailable;
    private final EventLog log;
    private final Metrics metrics;
    private final LongSupplier clock;
    private final TokenBucket scrapes;

    public Entrance(
            int maxConnections,
            List<AddressRange> trustedProxies,
            List<AddressRange> metricsFrom,
            BooleanSupplier directoryAvailable,
            EventLog log,
            Metrics metrics,
            LongSupplier clock) {
        this.headcount = new Headcount(maxConnections, trustedProxies);
        this.trustedProxies = trustedProxies;
        this.metricsFrom = metricsFrom;
        this.directoryAvailable = directoryAvailable;
        this.log = log;
        this.metrics = metrics;
        this.clock = clock;
        scrapes = new TokenBucket(FixedLimits.SCRAPE_BURST, FixedLimits.SCRAPES_PER_SECOND, clock.getAsLong());
    }

    /** Empty if the request may become a WebSocket. */
    Optional<Reply> answer(Connection connection, RequestHead head) {
        InetAddress socket = connection.address();
        Optional<InetAddress> client = head.client(socket, trustedProxies);
        client.ifPresent(connection::comesFrom);
        if (!head.isUpgrade() && head.reads("/metrics")) {
            boolean vouchedFor = client.isPresent() && AddressRange.anyContains(trustedProxies, socket);
            return Optional.of(metricsFor(connection.address(), vouchedFor || !head.looksProxied()));
        } else if (!headcount.mayStay(connection, connection.address())) {
            log.write("full", connection.address().getHostAddress());
            return Optional.of(refuse("full", UNAVAILABLE, "The server is full; try again later."));
        } else if (head.isUpgrade()) {
            // The relay needs no directory, so running calls may still reach it.
            return head.isForRelay() || directoryAvailable.getAsBoolean()
                    ? Optional.empty()
                    : Optional.of(refuse("unavailable", UNAVAILABLE, DirectoryDownException.SENTENCE));
        } else if (head.reads("/health") || head.reads("/")) {
            return Optional.of(
                    directoryAvailable.getAsBoolean()
                            ? Reply.text("200 OK", "ok")
                            : Reply.text(UNAVAILABLE, DirectoryDownException.SENTENCE));
        }
        return Optional.of(Reply.text("404 Not Found", "This is an Intercom server; its health check is /health."));
    }

    // Behind a proxy on this machine every stranger comes from loopback, so the address alone proves nothing.
    private synchronized Reply metricsFor(InetAddress address, boolean addressIsTrue) {
        if (!addressIsTrue || !(address.isLoopbackAddress() || AddressRange.anyContains(metricsFrom, address))) {
            return refuse("forbidden", "403 Forbidden", "The metrics are for the server's machine and --metrics-from.");
        } else if (!scrapes.take(1, clock.getAsLong())) {
            String limit = "Read the metrics at most " + FixedLimits.SCRAPES_PER_SECOND + " times a second.";
            return refuse("rate_limit", "429 Too Many Requests", limit);
        }
        metrics.set(Metrics.Series.DIRECTORY_UP, directoryAvailable.getAsBoolean() ? 1 : 0);
        return new Reply("200 OK", "text/plain; version=0.0.4; charset=utf-8", metrics.text());
    }

    private Reply refuse(String reason, String status, String sentence) {
        metrics.count(Metrics.Series.REFUSALS, reason);
        return Reply.text(status, sentence);
    }
}
