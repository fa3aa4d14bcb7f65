package intercom.call.internal.group;

import intercom.call.MemberMix;
import intercom.call.Phone;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.leg.Leg;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.line.Line;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The groups that a phone is in. It follows the line's states one at a time, so that listeners see each, and never waits:
 * a state that cannot be shown yet stays in a queue, and commands are served meanwhile.
 */
public final class Groups {
    /** A state of a group, and what is to be done once it has been shown. */
    private record Change(GroupState state, List<Runnable> afterwards) {}

    private final GroupSound sound;
    private final AdmissionGate gate;
    private final Consumer<Line.Verb> line;
    private final Answering answering;
    private final CallHistory history;
    private final Map<Long, CallGroup> groups = new LinkedHashMap<>();
    private final Deque<Change> changes = new ArrayDeque<>();

    public Groups(Phone.Options options, AdmissionGate gate, GroupSound sound, Consumer<Line.Verb> line) {
        this.sound = sound;
        this.gate = gate;
        this.line = line;
        answering = new Answering(options, gate, line);
        history = new CallHistory(options.profile().calls());
    }

    /** Judges new peers at once, as their calls wait for that. */
    public void receive(NetworkEvent event) {
        if (event instanceof GroupState state) {
            state.peers().stream()
                    .filter(peer -> peer.permit().verdict() == Permit.Verdict.UNDECIDED)
                    .forEach(gate::judge);
            changes.add(new Change(state, new ArrayList<>()));
        } else if (event instanceof NetworkEvent.AskedIntoRoom asked) {
            line.accept((calls, nowNanos) -> calls.followIntoRoom(asked.call(), nowNanos));
        } else if (event instanceof NetworkEvent.TurnedAway turnedAway) {
            history.turnedAway(turnedAway.caller());
        }
    }

    /** Runs the action once all that has been received so far is shown. */
    public void whenShown(Runnable action) {
        if (changes.isEmpty()) {
            action.run();
        } else {
            changes.getLast().afterwards().add(action);
        }
    }

    /** Returns whether it has shown a state, so that another may be due. */
    public boolean update(long nowNanos) {
        groups.values().removeIf(group -> group.state().isOver());
        // Judging everybody at every turn would make most of a room's garbage.
        if (gate.hasNewKeys()) {
            groups.values().forEach(CallGroup::review);
        }
        groups.values().forEach(group -> group.update(nowNanos));
        Change next = changes.peek();
        if (next == null || !show(next.state(), nowNanos)) {
            return false;
        }
        changes.remove().afterwards().forEach(Runnable::run);
        return true;
    }

    public List<GroupView> views() {
        return groups.values().stream().map(CallGroup::view).toList();
    }

    public boolean isBusy() {
        return !changes.isEmpty() || present().findAny().isPresent();
    }

    public boolean hasChanges() {
        return !changes.isEmpty();
    }

    /** Whether somebody rings who is, or is not, a second caller. */
    public boolean rings(boolean waiting) {
        return groups.values().stream()
                .anyMatch(group -> group.rings() && group.state().waiting() == waiting);
    }

    public void forEachLeg(BiConsumer<GroupState, Leg> action) {
        groups.values().forEach(group -> group.liveLegs().forEach(leg -> action.accept(group.state(), leg)));
    }

    public void letInOnce(CallState.Connected call) {
        present().forEach(group -> group.letInOnce(call));
    }

    public Optional<Message> setTalking(String group, boolean on) {
        return change(group, found -> found.setTalking(on));
    }

    public Optional<Message> setLevel(String group, double level) {
        if (!(level >= 0 && level <= MemberMix.MAX_VOLUME)) {
            return Optional.of(MessageCode.BAD_LEVEL.with(Math.round(100 * MemberMix.MAX_VOLUME)));
        }
        return change(group, found -> found.setLevel(level));
    }

    public Optional<Message> changeMix(String name, UnaryOperator<MemberMix> change) {
        List<GroupMember> members =
                present().flatMap(group -> group.member(name).stream()).toList();
        for (GroupMember member : members) {
            member.mix = change.apply(member.mix);
            Optional.ofNullable(member.leg).ifPresent(leg -> leg.fader().set(member.mix));
        }
        return members.isEmpty() ? Optional.of(MessageCode.NO_SUCH_MEMBER.with(name)) : Optional.empty();
    }

    /** For a line that is stuck, and never reports their ends. */
    public void endAll() {
        if (changes.isEmpty()) {
            present().forEach(group -> receive(group.state().hungUp()));
        }
    }

    /** A fault ends its group, which is then in an unknown state, and spares the others. */
    private boolean show(GroupState state, long nowNanos) {
        CallGroup group = groups.computeIfAbsent(state.id(), id -> new CallGroup(state, sound, gate, answering));
        try {
            if (!group.follow(state, nowNanos)) {
                return false;
            }
        } catch (RuntimeException fault) {
            LoggerFactory.getLogger(Groups.class).error("Unexpected fault", fault);
            line.accept((calls, atNanos) -> calls.hangUp(state.id()));
            Daemons.runGuarded(() -> group.abandon(state, nowNanos));
        }
        history.follow(state);
        return true;
    }

    private Optional<Message> change(String name, Consumer<CallGroup> change) {
        List<CallGroup> chosen =
                present().filter(group -> name.isEmpty() || group.isNamed(name)).toList();
        chosen.forEach(change);
        if (!chosen.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(name.isEmpty() ? MessageCode.NO_GROUP.with() : MessageCode.NO_SUCH_GROUP.with(name));
    }

    private Stream<CallGroup> present() {
        return groups.values().stream().filter(group -> !group.state().isOver());
    }
}
