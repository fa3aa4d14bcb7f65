package intercom.call.internal.control;

import intercom.call.Room;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.Stance;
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
 * @param talking whether the members are sent our sound; an announcement or an aside holds that back while the key is on
 * @param level multiplies the volume of every member
 */
public record GroupView(
        GroupState network,
        List<Room.Member> members,
        List<Room.Member> finished,
        boolean underWay,
        boolean rings,
        boolean talking,
        TalkKey key,
        double level,
        JobView work) {
    public long id() {
        return network.id();
    }

    public boolean isOver() {
        return network.isOver();
    }

    public Job job() {
        return network.job();
    }

    /** Whether it is a call or a room, and not a caller who waits. */
    public boolean isConversation() {
        return job() == Job.TALK && !network.waiting();
    }

    /** Whether it is a room that people know by its name. */
    public boolean isChannel() {
        return network.channel().isPresent();
    }

    /** The room's, or else the first member's. */
    public String name() {
        return network.room()
                .map(stay -> stay.key().name())
                .orElseGet(() -> members.isEmpty() ? "" : members.get(0).name());
    }

    /** What that member has said they do in this room. */
    public Role roleOf(String member) {
        return network.channel()
                .flatMap(room -> stanceOf(member).seatIn(room.tag()))
                .map(Stance.Seat::role)
                .orElse(Role.SPEAKER);
    }

    /** Whether that member has a key down for us alone. */
    public boolean talksAside(String member) {
        return stanceOf(member).aside();
    }

    /** Whether that member is a phone's browser, whose sound passes through a host that can hear it. */
    public boolean isHosted(String member) {
        return stanceOf(member).hosted();
    }

    /** The call that waits for the user to answer. */
    public Optional<CallState.Incoming> caller() {
        return members.stream()
                .map(Room.Member::call)
                .filter(call -> rings && call instanceof CallState.Incoming)
                .map(CallState.Incoming.class::cast)
                .findFirst();
    }

    private Stance stanceOf(String member) {
        return network.peers().stream()
                .filter(peer -> peer.name().equals(member))
                .map(GroupState.PeerState::stance)
                .findFirst()
                .orElse(Stance.PLAIN);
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
