package intercom.server.internal.redis;

import intercom.server.internal.directory.ServerNode;
import intercom.signal.Protocol;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where the nodes' relays are. It outlasts an outage, so that running calls can still reach them. */
final class NodeTable {
    private final ServerNode self;
    private volatile Map<String, ServerNode> byTag = Map.of();
    private Set<?> leases = Set.of();
    private boolean anyOlder;

    NodeTable(ServerNode self) {
        this.self = self;
    }

    /** A node that listens on every address names the one from which it reaches Redis, as the others do too. */
    String ownLease(RedisLink link) {
        InetAddress address = self.udpAddress().getAddress();
        String host = (address.isAnyLocalAddress() ? link.localAddress() : address).getHostAddress();
        return StoredForms.write(new StoredForms.Lease(
                self.tag(), self.secret(), host, self.udpAddress().getPort(), Protocol.REVISION));
    }

    void update(List<?> current, RedisLink link) {
        Set<?> latest = Set.copyOf(current);
        if (!latest.equals(leases)) {
            leases = latest;
            Map<String, ServerNode> nodes = new HashMap<>();
            List<StoredForms.Lease> others = latest.stream()
                    .flatMap(json -> StoredForms.read(json, StoredForms.Lease.class).stream())
                    .filter(lease -> !lease.tag().equals(self.tag()))
                    .toList();
            others.forEach(lease -> nodes.put(lease.tag(), node(lease, link.redisAddress())));
            byTag = nodes;
            anyOlder = others.stream().anyMatch(lease -> !Protocol.hasChannels(lease.revision()));
        }
    }

    boolean anyOlder() {
        return anyOlder;
    }

    Optional<ServerNode> find(String tag) {
        return Optional.ofNullable(byTag.get(tag));
    }

    // A node that reaches Redis on loopback is on Redis's machine.
    private static ServerNode node(StoredForms.Lease lease, InetAddress redis) {
        InetSocketAddress address = new InetSocketAddress(lease.host(), lease.udpPort());
        boolean besideRedis = !address.isUnresolved() && address.getAddress().isLoopbackAddress();
        if (besideRedis && !redis.isLoopbackAddress()) {
            address = new InetSocketAddress(redis, lease.udpPort());
        }
        return new ServerNode(lease.tag(), lease.secret(), address);
    }
}
