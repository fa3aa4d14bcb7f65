package intercom.call.internal.group;

import intercom.call.internal.control.Duties;
import intercom.call.internal.leg.Priority;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.Stance;
import java.util.ArrayList;
import java.util.List;

/** The groups that one leg serves, and what follows from them together. Only named rooms share a leg. */
final class LegUse {

    private final GroupMember member;
    private final List<CallGroup> groups = new ArrayList<>();

    /** Any group's member will do, as all have the leg's state. */
    LegUse(GroupMember member) {
        this.member = member;
    }

    void add(CallGroup group) {
        groups.add(group);
    }

    GroupState.PeerState peer() {
        return member.peer;
    }

    Job job() {
        return groups.get(0).state().job();
    }

    /** Whether a key is on in a group that the peer is still in. */
    boolean isTalkedTo() {
        return groups.stream()
                .anyMatch(group -> group.isTalking()
                        && group.tag().filter(peer().stance()::excludes).isEmpty());
    }

    /** Whether it is of a call or a room in which we do more than listen. */
    boolean mayConverse() {
        return job() == Job.TALK
                && groups.stream().anyMatch(group -> group.key().role() != Role.LISTENER);
    }

    /** The highest of the groups that the peer talks to. An aside is for none, and has the highest of all. */
    double level() {
        List<CallGroup> addressed = addressed();
        return (addressed.isEmpty() ? groups : addressed)
                .stream().mapToDouble(CallGroup::level).max().orElseThrow();
    }

    Priority priority() {
        if (job() == Job.ANNOUNCED) {
            return Priority.ANNOUNCEMENT;
        }
        List<CallGroup> addressed = addressed();
        return !addressed.isEmpty() && addressed.stream().allMatch(this::isFeedIn)
                ? Priority.PROGRAMME
                : Priority.SPEECH;
    }

    List<Stance.Seat> seats() {
        return groups.stream()
                .flatMap(group ->
                        group
                                .tag()
                                .map(room -> new Stance.Seat(
                                        room, group.isTalking(), group.key().role()))
                                .stream())
                .toList();
    }

    boolean grewFromCall() {
        return groups.get(0)
                .state()
                .room()
                .filter(GroupState.Stay::grewFromCall)
                .isPresent();
    }

    Stance stance(List<Stance.Seat> seats, boolean aside, Duties duties) {
        CallGroup group = groups.get(0);
        boolean isCall = job() == Job.TALK && group.state().room().isEmpty();
        return new Stance(
                seats,
                aside,
                !duties.patience().isZero() && isCall,
                group.job().isSilent(member),
                group.job().isListening(),
                duties.hosted());
    }

    private List<CallGroup> addressed() {
        return groups.stream().filter(group -> group.isAddressedBy(member)).toList();
    }

    private boolean isFeedIn(CallGroup group) {
        return group.tag()
                .flatMap(peer().stance()::seatIn)
                .filter(seat -> seat.role() == Role.FEED)
                .isPresent();
    }
}
