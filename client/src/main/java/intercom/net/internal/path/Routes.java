package intercom.net.internal.path;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.net.PeerLink.Path;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The ways to the peer: when each is probed, and which one carries the audio. Only {@link #chosen()} is thread-safe. */
final class Routes {
    @FunctionalInterface
    interface Prober {
        void probe(Route route, long nowNanos);
    }

    /** A full list of addresses, and as many again for those that NATs make of them. */
    private static final int MAX_ROUTES = 2 * AddressList.MAX_ADDRESSES;
    /** With a route's patience, this notices a dead path within 1.3 s. */
    private static final long CHOSEN_PROBE_NANOS = MILLISECONDS.toNanos(500);

    /** While the call is relayed, a direct path that opens is found within a second. */
    private static final long SEARCH_PROBE_NANOS = MILLISECONDS.toNanos(1000);

    /** Well inside the 30 s after which many NATs forget a silent binding. */
    private static final long SPARE_PROBE_NANOS = MILLISECONDS.toNanos(5000);
    /** The relay often answers first; a call that can be direct should not begin with a detour. */
    private static final long DIRECT_HEAD_START_NANOS = MILLISECONDS.toNanos(250);

    /** The first round trips mostly time our own start-up, so all routes are measured again soon. */
    private static final long SETTLING_NANOS = MILLISECONDS.toNanos(1200);

    /** A switch reorders packets, and a smaller gain is within the noise of a few probes. */
    private static final long WORTH_SWITCHING_NANOS = MILLISECONDS.toNanos(5);

    private final List<Route> routes = new ArrayList<>();
    private final Scope scope;
    private final Prober prober;
    private final BooleanSupplier admitted;

    /** A probe would tell the peer where we are, so its addresses wait here until it is admitted. */
    private final Set<InetSocketAddress> heldBack = new LinkedHashSet<>();

    private long startNanos;
    private volatile @Nullable Route chosen;

    Routes(Scope scope, Prober prober, BooleanSupplier admitted) {
        this.scope = scope;
        this.prober = prober;
        this.admitted = admitted;
    }

    /** Null until a route has answered. While none answers, the last choice stands. */
    @Nullable
    Route chosen() {
        return chosen;
    }

    /** Whether the chosen route takes this path and answers. */
    boolean works(Path path, long nowNanos) {
        Route route = chosen;
        return route != null && route.path == path && route.isAlive(nowNanos);
    }

    void useRelay(InetSocketAddress relay, long nowNanos) {
        releaseAddresses(nowNanos);
        Route route = find(relay);
        if (route == null) {
            route = add(new Route(relay, Path.RELAY, nowNanos), nowNanos);
        }
        route.hurry();
        prober.probe(route, nowNanos);
    }

    /** Considers an address that the peer has named. */
    void offered(InetSocketAddress address, long nowNanos) {
        if (find(address) != null || !scope.allows(address)) {
            return;
        }
        if (admitted.getAsBoolean()) {
            prober.probe(add(new Route(address, Path.DIRECT, nowNanos), nowNanos), nowNanos);
        } else if (heldBack.size() < AddressList.MAX_ADDRESSES) {
            heldBack.add(address);
        }
    }

    /** Considers the source of an authentic datagram, and tells whether we may send to it. */
    boolean heardFrom(InetSocketAddress source, long nowNanos) {
        Route route = find(source);
        if (route == null) {
            offered(source, nowNanos);
            return find(source) != null;
        }
        if (!route.isAlive(nowNanos)) {
            route.hurry();
        }
        return true;
    }

    void answered(long challenge, long roundTripNanos, long nowNanos) {
        for (int i = 0; i < routes.size(); i++) {
            if (routes.get(i).challenge == challenge) {
                routes.get(i).answered(roundTripNanos);
            }
        }
        choose(nowNanos);
    }

    void tick(long nowNanos) {
        releaseAddresses(nowNanos);
        Route current = chosen;
        boolean stranded = current != null && !current.isAlive(nowNanos);
        long othersNanos = works(Path.DIRECT, nowNanos) ? SPARE_PROBE_NANOS : SEARCH_PROBE_NANOS;
        boolean settling = nowNanos - startNanos < SETTLING_NANOS;
        for (Route route : routes) {
            if (stranded || settling) {
                route.hurry();
            }
            if (route.isProbeDue(nowNanos, route == current ? CHOSEN_PROBE_NANOS : othersNanos)) {
                prober.probe(route, nowNanos);
            }
        }
        choose(nowNanos);
    }

    private void releaseAddresses(long nowNanos) {
        if (!heldBack.isEmpty() && admitted.getAsBoolean()) {
            List<InetSocketAddress> released = List.copyOf(heldBack);
            heldBack.clear();
            released.forEach(address -> offered(address, nowNanos));
        }
    }

    private void choose(long nowNanos) {
        Route current = chosen;
        Route best = current != null && current.isAlive(nowNanos) ? current : null;
        for (int i = 0; i < routes.size(); i++) {
            Route route = routes.get(i);
            boolean tooEarly = route.path == Path.RELAY && nowNanos - startNanos < DIRECT_HEAD_START_NANOS;
            if (route.isAlive(nowNanos) && !tooEarly && (best == null || isBetter(route, best))) {
                best = route;
            }
        }
        if (best != null) {
            chosen = best;
        }
    }

    private static boolean isBetter(Route route, Route than) {
        if (route.path != than.path) {
            return route.path == Path.DIRECT;
        }
        if (than.isIpv6() && !route.isIpv6()) {
            // Its headers are 20 bytes shorter, so IPv4 need only be about as quick.
            return route.roundTripNanos() < than.roundTripNanos() + WORTH_SWITCHING_NANOS / 2;
        }
        return route.roundTripNanos() + WORTH_SWITCHING_NANOS < 3 * than.roundTripNanos() / 4;
    }

    private Route add(Route route, long nowNanos) {
        startNanos = routes.isEmpty() ? nowNanos : startNanos;
        if (routes.size() >= MAX_ROUTES) {
            // The oldest goes, and a silent one before one that answers.
            routes.stream()
                    .filter(old -> old.path == Path.DIRECT && old != chosen)
                    .min(Comparator.comparing(old -> old.isAlive(nowNanos)))
                    .ifPresent(routes::remove);
        }
        routes.add(route);
        return route;
    }

    // Indexed, because an iterator would be allocated for every packet.
    private @Nullable Route find(InetSocketAddress address) {
        for (int i = 0; i < routes.size(); i++) {
            if (routes.get(i).address.equals(address)) {
                return routes.get(i);
            }
        }
        return null;
    }
}
