package intercom.nearby;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches that seek only until they have their answer. They block.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class ServerSearch {
    /** A server that has just started takes about 2 s to announce itself. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** JmDNS asks three times within this time, so one lost packet does not hide a second server. */
    private static final Duration TIME_FOR_OTHERS = Duration.ofMillis(600);

    /** Each of a server's addresses answers by itself, after up to 120 ms, and the first may be out of our reach. */
    private static final Duration TIME_FOR_ADDRESSES = Duration.ofMillis(250);

    public static final ServerSearch REAL = new ServerSearch(LocalNetwork.real(), PATIENCE, TIME_FOR_OTHERS);

    private final LocalNetwork network;
    private final Duration patience;
    private final Duration timeForOthers;
    /** Saves the first connection to it a second search. */
    private final AtomicReference<@Nullable NearbyServer> justFound = new AtomicReference<>();

    ServerSearch(LocalNetwork network, Duration patience, Duration timeForOthers) {
        this.network = network;
        this.patience = patience;
        this.timeForOthers = timeForOthers;
    }

    /**
     * Empty if no server is announced.
     *
     * @throws IOException with a sentence for the user, which lists the servers, if there are several
     */
    public Optional<NearbyServer> theOnlyServer() throws IOException {
        List<NearbyServer> found = search(server -> true, timeForOthers);
        if (found.size() > 1) {
            throw new IOException("There are " + found.size() + " servers on the local network: "
                    + found.stream()
                            .map(server -> server.name() + " at " + typeable(server))
                            .collect(joining(", "))
                    + ". Give one of these addresses to --server.");
        }
        found.forEach(justFound::set);
        return found.stream().findFirst();
    }

    /** Where the server is now that this {@linkplain NearbyServer#isLastingHost lasting host} stands for. */
    public InetAddress[] addressesOf(String host) throws UnknownHostException {
        Predicate<NearbyServer> wanted = server -> server.url().startsWith("ws://" + host + ":");
        return Optional.ofNullable(justFound.getAndSet(null))
                .filter(wanted)
                .or(() -> search(wanted, TIME_FOR_ADDRESSES).stream().findFirst())
                .orElseThrow(() -> new UnknownHostException(host))
                .addresses()
                .stream()
                .map(InetSocketAddress::getAddress)
                .toArray(InetAddress[]::new);
    }

    private static String typeable(NearbyServer server) {
        return server.url().startsWith("wss:") ? server.url() : server.where();
    }

    private List<NearbyServer> search(Predicate<NearbyServer> wanted, Duration linger) {
        AtomicReference<List<NearbyServer>> found = new AtomicReference<>(List.of());
        CountDownLatch first = new CountDownLatch(1);
        try (LocalNetwork.Running unused = network.seek(servers -> {
            List<NearbyServer> matches = servers.stream().filter(wanted).toList();
            if (!matches.isEmpty()) {
                found.set(matches);
                first.countDown();
            }
        })) {
            if (first.await(patience.toNanos(), NANOSECONDS)) {
                Thread.sleep(linger.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return requireNonNull(found.get());
    }
}
