package intercom.net;

import intercom.signal.Names;
import intercom.signal.OpenRoom;
import intercom.signal.ServerMessage;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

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

    static Roster of(ServerMessage.Peers page, String ownName) {
        List<String> others = page.names().stream()
                .filter(name -> Names.problem(name).isEmpty() && !Names.same(name, ownName))
                .toList();
        Set<String> busy = page.busy().stream()
                .filter(index -> index >= 0 && index < page.names().size())
                .map(page.names()::get)
                .filter(others::contains)
                .collect(Collectors.toSet());
        return new Roster(page.query(), others, page.more(), Math.max(0, page.online() - 1), busy, page.rooms());
    }
}
