package intercom.server.internal.directory;

import intercom.server.internal.limits.FixedLimits;
import intercom.signal.Names;
import intercom.signal.ServerMessage.Peers;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Who is online, in order. Each node has all of it in memory, so that no search costs the others anything. */
public final class NameList {
    private final NavigableMap<String, Party> byKey = new TreeMap<>();
    private long changes;

    public void put(Party party) {
        if (!party.equals(byKey.put(party.key(), party))) {
            changes++;
        }
    }

    public void remove(String key) {
        if (byKey.remove(key) != null) {
            changes++;
        }
    }

    public void replaceAll(List<Party> parties) {
        byKey.clear();
        parties.forEach(this::put);
        changes++;
    }

    /** Whether this very connection still has its name. */
    public boolean contains(Party party) {
        return party.equals(byKey.get(party.key()));
    }

    /** Rises whenever a name comes or goes. */
    public long changes() {
        return changes;
    }

    /** The names that contain {@code query} and sort after {@code after}. */
    public Peers page(String query, String after) {
        String wanted = Names.key(query);
        List<String> names = new ArrayList<>();
        // Not a stream, which would first count the whole tail.
        for (Party party : byKey.tailMap(Names.key(after), false).values()) {
            if (names.size() > FixedLimits.PAGE_NAMES) {
                break;
            } else if (party.key().contains(wanted)) {
                names.add(party.name());
            }
        }
        boolean more = names.size() > FixedLimits.PAGE_NAMES;
        return new Peers(query, more ? names.subList(0, FixedLimits.PAGE_NAMES) : names, more, byKey.size());
    }
}
