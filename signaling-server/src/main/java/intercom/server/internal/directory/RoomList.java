package intercom.server.internal.directory;

import intercom.server.internal.limits.FixedLimits;
import intercom.signal.OpenRoom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Who is in each room. It is the part of a {@link NameList} that is sorted by room. */
public final class RoomList {
    /** Somebody in a room. */
    public record Sitter(Party party, Seat seat) {}

    private final NavigableMap<String, NavigableMap<String, Sitter>> byRoom = new TreeMap<>();
    private long changes;

    void add(Party party, Seat seat) {
        byRoom.computeIfAbsent(seat.key(), opened -> new TreeMap<>()).put(party.key(), new Sitter(party, seat));
        changes++;
    }

    void remove(String nameKey, Seat seat) {
        byRoom.computeIfPresent(seat.key(), (key, members) -> {
            members.remove(nameKey);
            return members.isEmpty() ? null : members;
        });
        changes++;
    }

    /** In the order of their names. */
    public List<Sitter> membersOf(String roomKey) {
        return List.copyOf(
                byRoom.getOrDefault(roomKey, Collections.emptyNavigableMap()).values());
    }

    /** One unlisted seat hides the room, also before the other members' nodes have heard of it. */
    public static boolean isListed(Collection<Sitter> members) {
        return members.stream().allMatch(member -> member.seat().listed());
    }

    /** Rises whenever somebody enters or leaves. */
    public long changes() {
        return changes;
    }

    /** The first listed rooms whose key, or a member's, contains the text. */
    List<OpenRoom> listed(String wanted) {
        List<OpenRoom> page = new ArrayList<>();
        int named = 0;
        for (NavigableMap<String, Sitter> members : byRoom.values()) {
            Seat seat = members.firstEntry().getValue().seat;
            if (isListed(members.values())
                    && (seat.key().contains(wanted)
                            || members.keySet().stream().anyMatch(key -> key.contains(wanted)))) {
                named += members.size();
                if (page.size() == FixedLimits.PAGE_ROOMS || named > FixedLimits.PAGE_MEMBERS) {
                    break;
                }
                List<String> names = members.values().stream()
                        .map(member -> member.party.name())
                        .toList();
                page.add(new OpenRoom(seat.room(), seat.lock() != null, names));
            }
        }
        return page;
    }
}
