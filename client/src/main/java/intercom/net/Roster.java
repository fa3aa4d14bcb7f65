package intercom.net;

import intercom.signal.OpenRoom;
import java.util.List;
import java.util.Set;

/**
 * Who else is online.
 *
 * @param query the search that this answers; empty for everybody
 * @param names the first matches in order, without one's own name
 * @param more whether further names match, which a narrower search would show
 * @param online how many others are online, whether they match or not
 * @param busy those of the names who are in a call or a room
 * @param rooms the first listed rooms whose name or a member's matches
 */
public record Roster(
        String query, List<String> names, boolean more, int online, Set<String> busy, List<OpenRoom> rooms) {
    public static final Roster EMPTY = new Roster("", List.of(), false, 0);

    public Roster {
        names = List.copyOf(names);
        busy = Set.copyOf(busy);
        rooms = List.copyOf(rooms);
    }

    public Roster(String query, List<String> names, boolean more, int online) {
        this(query, names, more, online, Set.of(), List.of());
    }
}
