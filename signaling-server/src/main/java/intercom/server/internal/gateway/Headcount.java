package intercom.server.internal.gateway;

import intercom.internal.network.AddressRange;
import intercom.server.internal.limits.FixedLimits;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts connections, in all and for each client address, and says which are too many. For any thread. */
final class Headcount {
    private final int maxConnections;
    private final List<AddressRange> trustedProxies;
    private final Set<Object> admitted = new HashSet<>();
    /** These take no place, or clients that keep retrying would keep the server full. */
    private final Set<Object> beingRefused = new HashSet<>();

    private final Map<Object, AddressRange> clients = new HashMap<>();
    private final Map<AddressRange, Integer> countByClient = new HashMap<>();

    Headcount(int maxConnections, List<AddressRange> trustedProxies) {
        this.maxConnections = maxConnections;
        this.trustedProxies = trustedProxies;
    }

    /** Returns false if there is not even room to tell the connection why it cannot stay. */
    synchronized boolean enter(Object connection, InetAddress address) {
        if (admitted.size() < maxConnections && count(connection, address)) {
            return admitted.add(connection);
        }
        return beingRefused.size() < FixedLimits.CONNECTIONS_BEING_REFUSED && beingRefused.add(connection);
    }

    /** Whether it may stay, now that a proxy may have said whose it is. */
    synchronized boolean mayStay(Object connection, InetAddress client) {
        return admitted.contains(connection) && (clients.containsKey(connection) || count(connection, client));
    }

    synchronized void leave(Object connection) {
        admitted.remove(connection);
        beingRefused.remove(connection);
        AddressRange client = clients.remove(connection);
        if (client != null) {
            countByClient.computeIfPresent(client, (same, count) -> count == 1 ? null : count - 1);
        }
    }

    private boolean count(Object connection, InetAddress address) {
        // Everybody behind a reverse proxy comes from its address, and one on this machine need not be named.
        if (address.isLoopbackAddress() || AddressRange.anyContains(trustedProxies, address)) {
            return true;
        }
        AddressRange client = AddressRange.ofClient(address);
        if (countByClient.getOrDefault(client, 0) >= FixedLimits.CONNECTIONS_PER_ADDRESS) {
            return false;
        }
        countByClient.merge(client, 1, Integer::sum);
        clients.put(connection, client);
        return true;
    }
}
