package intercom.call.internal.core;

import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.RoomKey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Shows a phone's groups as {@link PhoneState} has them: one call or the room that was joined last, a second caller, and the last of each. */
final class ReleasedView {
    private static final CallState IDLE = new CallState.Idle();

    /** The group that was last shown as a call. */
    private long callId = -1;

    private Optional<Room.Member> peer = Optional.empty();
    private Optional<Conversation> conversation = Optional.empty();
    private Optional<Room> room = Optional.empty();
    private Optional<PhoneState.Waiting> waiting = Optional.empty();

    void follow(List<GroupView> groups) {
        waiting = Optional.empty();
        boolean inRoom = groups.stream().anyMatch(group -> group.hasRoom() && !group.isOver());
        for (GroupView group : groups) {
            if (group.network().waiting()) {
                waiting = waitingIn(group).or(() -> waiting);
            } else if (group.job() == Job.TALK && !(inRoom && group.isOver() && group.hasRoom())) {
                group.network().room().ifPresentOrElse(stay -> showRoom(group, stay), () -> showCall(group));
            }
        }
    }

    CallState call() {
        return peer.map(Room.Member::call).orElse(IDLE);
    }

    boolean keyChanged() {
        return peer.filter(Room.Member::keyChanged).isPresent();
    }

    boolean withheld() {
        return peer.filter(member -> member.standing() == Room.Standing.WITHHELD)
                .isPresent();
    }

    Optional<Conversation> conversation() {
        return conversation;
    }

    Optional<Room> room() {
        return room;
    }

    Optional<PhoneState.Waiting> waiting() {
        return waiting;
    }

    /** Whether this is the leg of a call, which may since have grown into a room. */
    boolean isOfCall(Leg leg) {
        return conversation
                .filter(call -> call.timeline() == leg.conversation().timeline())
                .isPresent();
    }

    private static Optional<PhoneState.Waiting> waitingIn(GroupView group) {
        for (Room.Member member : group.members()) {
            if (group.rings() && member.call() instanceof CallState.Incoming call) {
                return Optional.of(new PhoneState.Waiting(call, member.keyChanged()));
            }
        }
        return Optional.empty();
    }

    private void showCall(GroupView group) {
        callId = group.id();
        // A call that is coming back stays as it was when it last worked.
        peer = group.network().reconnecting()
                ? peer
                : group.members().stream().findFirst().or(() -> peer);
        Stream.concat(group.finished().stream(), group.members().stream())
                .flatMap(member -> member.conversation().stream())
                .reduce((earlier, later) -> later)
                .ifPresent(leg -> {
                    conversation = Optional.of(leg);
                    room = Optional.empty();
                });
    }

    private void showRoom(GroupView group, GroupState.Stay stay) {
        peer = group.id() == callId ? Optional.empty() : peer;
        RoomKey key = stay.key();
        room = Optional.of(new Room(
                key.name(),
                stay.stage(),
                !key.unlisted(),
                key.locked(),
                stay.grewFromCall(),
                group.members(),
                group.finished(),
                group.network().roomMessage(),
                key.pass()));
    }
}
