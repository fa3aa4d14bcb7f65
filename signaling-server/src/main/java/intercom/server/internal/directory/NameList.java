package intercom.server.internal.directory;

import intercom.server.internal.limits.FixedLimits;
import intercom.signal.Names;
import intercom.signal.ServerMessage.Peers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Who is online, in order, and what they are doing. Each node has all of it, so that no search costs the others anything. */
public final class NameList {
    private final NavigableMap<String, Party> byKey = new TreeMap<>();
    /** Only of those who are not idle. */
    private final Map<String, Activity> activities = new HashMap<>();

    private final RoomList rooms = new RoomList();
    private long changes;

    public void put(Party party, Activity activity) {
        if (contains(party) && activity.equals(activityOf(party))) {
            return;
        }
        remove(party.key());
        byKey.put(party.key(), party);
        if (!activity.equals(Activity.IDLE)) {
            activities.put(party.key(), activity);
        }
        activity.seats().forEach(seat -> rooms.add(party, seat));
        changes++;
    }

    public void remove(String key) {
        if (byKey.remove(key) != null) {
            changes++;
        }
        Activity ended = activities.remove(key);
        if (ended != null) {
            ended.seats().forEach(seat -> rooms.remove(key, seat));
        }
    }

    public void clear() {
        List.copyOf(byKey.keySet()).forEach(this::remove);
    }

    public RoomList rooms() {
        return rooms;
    }

    Activity activityOf(Party party) {
        return contains(party) ? activities.getOrDefault(party.key(), Activity.IDLE) : Activity.IDLE;
    }

    public Optional<Party> holderOf(String key) {
        return Optional.ofNullable(byKey.get(key));
    }

    /** Whether this very connection still has its name. */
    public boolean contains(Party party) {
        return party.equals(byKey.get(party.key()));
    }

    /** Rises whenever a name comes or goes, or its holder does something else. */
    public long changes() {
        return changes;
    }

    /** The names that contain {@code query} and sort after {@code after}. */
    public Peers page(String query, String after) {
        String wanted = Names.key(query);
        List<String> names = new ArrayList<>();
        List<Integer> busy = new ArrayList<>();
        boolean more = false;
        // Not a stream, which would first count the whole tail.
        for (Party party : byKey.tailMap(Names.key(after), false).values()) {
            if (party.key().contains(wanted)) {
                more = names.size() == FixedLimits.PAGE_NAMES;
                if (more) {
                    break;
                } else if (activities.containsKey(party.key())) {
                    busy.add(names.size());
                }
                names.add(party.name());
            }
        }
        return new Peers(query, names, more, byKey.size(), busy, after.isEmpty() ? rooms.listed(wanted) : List.of());
    }
}
