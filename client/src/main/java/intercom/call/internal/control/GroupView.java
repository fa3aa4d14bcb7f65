package intercom.call.internal.control;

import intercom.call.Room;
import intercom.net.internal.group.GroupState;
import intercom.signal.Names;
import java.util.List;
import java.util.Optional;

/**
 * One of a phone's groups, at one moment. A call is a group with one member and no room.
 *
 * @param network as far as it is shown yet; a group ends here once its last words are played and its recording is whole
 * @param finished the last legs that ended, oldest first, each with its totals
 * @param underWay whether it has had the devices, so that somebody may have been heard
 * @param rings whether a caller waits for the user to answer
 * @param talking whether the members are sent our sound
 * @param level multiplies the volume of every member
 */
public record GroupView(
        GroupState network,
        List<Room.Member> members,
        List<Room.Member> finished,
        boolean underWay,
        boolean rings,
        boolean talking,
        double level) {
    public long id() {
        return network.id();
    }

    public boolean isOver() {
        return network.isOver();
    }

    public boolean hasRoom() {
        return network.room().isPresent();
    }

    public Optional<Room.Member> member(String name) {
        // Each change looks up every member, and comparing names as a user types them is slow.
        for (Room.Member member : members) {
            if (member.name().equals(name)) {
                return Optional.of(member);
            }
        }
        return members.stream()
                .filter(member -> Names.same(member.name(), name))
                .findFirst();
    }

    /** The legs that are whole now, and were not in an earlier view. */
    public List<Room.Member> finishedSince(Optional<GroupView> before) {
        List<Room.Member> known = before.map(GroupView::finished).orElse(List.of());
        return finished.stream().filter(leg -> !known.contains(leg)).toList();
    }
}
