package intercom.nearby;

import intercom.signal.Names;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Turns what is seen on each network into one list of servers. For any thread. */
final class Sightings {
    /** Beyond this the oldest is forgotten, so a flood costs little and a real server's next renewal brings it back. */
    static final int MAX_SIGHTINGS = 64;

    private record Key(MdnsLink link, String instance) {}

    private final Consumer<List<NearbyServer>> listener;
    private final List<MdnsLink> links = new ArrayList<>();
    /** The latest comes last. */
    private final Map<Key, Sighting> seen = new LinkedHashMap<>();

    private List<NearbyServer> told = List.of();
    private boolean stopped;

    Sightings(Consumer<List<NearbyServer>> listener) {
        this.listener = listener;
    }

    void watch(MdnsLink link) {
        synchronized (this) {
            links.add(link);
        }
        link.browse(new MdnsLink.Browser() {
            @Override
            public void found(String instance, InetSocketAddress address, Map<String, String> text) {
                Sighting.read(address, text).ifPresent(sighting -> add(new Key(link, instance), sighting));
            }

            @Override
            public void lost(String instance) {
                remove(new Key(link, instance));
            }
        });
    }

    synchronized void forget(MdnsLink link) {
        links.remove(link);
        seen.keySet().removeIf(key -> key.link.equals(link));
        tell();
    }

    /** The listener hears nothing more. */
    synchronized void stop() {
        stopped = true;
    }

    private synchronized void add(Key key, Sighting sighting) {
        if (!links.contains(key.link)) {
            return;
        }
        seen.remove(key);
        seen.put(key, sighting);
        if (seen.size() > MAX_SIGHTINGS) {
            seen.remove(seen.keySet().iterator().next());
        }
        tell();
    }

    private synchronized void remove(Key key) {
        seen.remove(key);
        tell();
    }

    private void tell() {
        List<List<Sighting>> servers = byServer();
        List<NearbyServer> list = servers.stream()
                .map(server -> describe(server, servers))
                .sorted(Comparator.comparing((NearbyServer server) -> Names.key(server.name()))
                        .thenComparing(NearbyServer::where))
                .toList();
        if (!stopped && !list.equals(told)) {
            told = list;
            listener.accept(list);
        }
    }

    /** A server that moved or restarted is seen twice until its old records expire, so each has its latest sighting first. */
    private List<List<Sighting>> byServer() {
        List<List<Sighting>> servers = new ArrayList<>();
        for (Sighting sighting : seen.values()) {
            List<Sighting> same = new ArrayList<>(List.of(sighting));
            servers.removeIf(
                    server -> server.stream().anyMatch(other -> isSameServer(sighting, other)) && same.addAll(server));
            servers.add(same);
        }
        return servers;
    }

    private static boolean isSameServer(Sighting one, Sighting other) {
        return one.id().equals(other.id())
                && (one.run().equals(other.run()) || one.address().equals(other.address()));
    }

    private static NearbyServer describe(List<Sighting> server, List<List<Sighting>> all) {
        Sighting latest = server.get(0);
        long withThisId = all.stream()
                .filter(other -> other.get(0).id().equals(latest.id()))
                .count();
        return new NearbyServer(
                Names.clean(latest.name()),
                latest.url(withThisId > 1),
                server.stream().map(Sighting::address).distinct().toList());
    }
}
