package intercom.server.internal.routing;

import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.NameList;
import intercom.server.internal.gateway.CachedBroadcast;
import intercom.server.internal.limits.FixedLimits;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/**
 * Tells watchers who is online. After a change they get a fresh page in turn, a fixed number each tick, so the cost of
 * presence has a ceiling however many come and go.
 */
final class Presence {
    private final Directory directory;
    private final Map<Peer, String> queries = new HashMap<>();
    private final Queue<Peer> awaitingUpdate = new ArrayDeque<>();
    private long changesTold;

    Presence(Directory directory) {
        this.directory = directory;
    }

    void watch(Peer peer, String query) {
        queries.put(peer, query);
        peer.tell(directory.names().page(query, ""));
    }

    void leave(Peer peer) {
        queries.remove(peer);
    }

    void tick() {
        if (!directory.isAvailable()) {
            return; // A list that is being rebuilt would show people leaving who have not.
        }
        NameList names = directory.names();
        if (names.changes() != changesTold && awaitingUpdate.isEmpty()) {
            changesTold = names.changes();
            awaitingUpdate.addAll(queries.keySet());
        }
        Map<String, CachedBroadcast> pages = new HashMap<>();
        for (int i = 0; i < FixedLimits.PRESENCE_UPDATES_PER_TICK && !awaitingUpdate.isEmpty(); i++) {
            Peer peer = awaitingUpdate.remove();
            String query = queries.get(peer);
            if (query != null) {
                peer.connection.tell(pages.computeIfAbsent(query, text -> new CachedBroadcast(names.page(text, ""))));
            }
        }
    }
}
