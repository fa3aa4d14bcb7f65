package intercom.server;

import intercom.signal.Names;
import intercom.signal.ServerMessage.Peers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Who is online. Changes only set a flag; watchers then get a fresh page in turn, a fixed number each tick, so the cost of
 * presence has a ceiling however many come and go.
 */
final class Directory {
    private final NavigableMap<String, Peer> byKey = new TreeMap<>();
    private final Map<Peer, String> queries = new HashMap<>();
    private final Queue<Peer> awaitingUpdate = new ArrayDeque<>();
    private boolean changed;

    @Nullable
    Peer find(String name) {
        return Names.problem(name).isPresent() ? null : byKey.get(Names.key(name));
    }

    void add(Peer peer) {
        byKey.put(peer.key, peer);
        changed = true;
    }

    void remove(Peer peer) {
        byKey.remove(peer.key);
        queries.remove(peer);
        changed = true;
    }

    /** The names that contain {@code query} and sort after {@code after}. */
    Peers page(String query, String after) {
        String wanted = Names.key(query);
        List<String> names = new ArrayList<>();
        // Not a stream, which would first count the whole tail.
        for (Peer peer : byKey.tailMap(Names.key(after), false).values()) {
            if (names.size() > FixedLimits.PAGE_NAMES) {
                break;
            } else if (peer.key.contains(wanted)) {
                names.add(peer.name);
            }
        }
        boolean more = names.size() > FixedLimits.PAGE_NAMES;
        return new Peers(query, more ? names.subList(0, FixedLimits.PAGE_NAMES) : names, more, byKey.size());
    }

    void watch(Peer peer, String query) {
        queries.put(peer, query);
        peer.tell(page(query, ""));
    }

    void tick() {
        if (changed && awaitingUpdate.isEmpty()) {
            changed = false;
            awaitingUpdate.addAll(queries.keySet());
        }
        Map<String, Peers> pages = new HashMap<>();
        for (int i = 0; i < FixedLimits.PRESENCE_UPDATES_PER_TICK && !awaitingUpdate.isEmpty(); i++) {
            Peer peer = awaitingUpdate.remove();
            String query = queries.get(peer);
            if (query != null) {
                peer.tell(pages.computeIfAbsent(query, text -> page(text, "")));
            }
        }
    }
}
