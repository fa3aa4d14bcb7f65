package intercom.call.internal.group;

import intercom.call.Phone;
import intercom.call.internal.control.Asides;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.leg.Leg;
import intercom.internal.message.Message;
import intercom.internal.threads.Daemons;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    private final SharedLegs legs;
    private final Routing routing;
    private final Remarks remarks;
    private final GroupControls controls;
    private final Map<Long, CallGroup> groups = new LinkedHashMap<>();
    private final Deque<Change> changes = new ArrayDeque<>();

    private Duties duties = Duties.NONE;

    public Groups(Phone.Options options, AdmissionGate gate, GroupSound sound, Consumer<Line.Verb> line) {
        this.sound = sound;
        this.gate = gate;
        this.line = line;
        answering = new Answering(options, gate, line, () -> duties);
        legs = new SharedLegs(sound);
        routing = new Routing(sound, line);
        remarks = new Remarks(sound, line);
        controls = new GroupControls(this::present, routing, remarks);
        history = new CallHistory(options.profile().calls());
    }

    public GroupControls controls() {
        return controls;
    }

    public void take(Duties next) {
        duties = next;
    }

    /** Puts that group last, as if it had been joined last. */
    public void select(long id) {
        Optional.ofNullable(groups.remove(id)).ifPresent(group -> groups.put(id, group));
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
        } else if (event instanceof NetworkEvent.Remarked remarked) {
            whenShown(() -> remarks.receive(remarked, present()));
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
        Change next = changes.peek();
        boolean shown = next != null && show(next.state(), nowNanos);
        if (shown) {
            changes.remove().afterwards().forEach(Runnable::run);
        }
        groups.values().forEach(group -> group.update(nowNanos));
        routing.apply(groups.values(), duties);
        legs.startNew();
        return shown;
    }

    public List<GroupView> views() {
        return groups.values().stream().map(CallGroup::view).toList();
    }

    public Asides asides() {
        return routing.asides();
    }

    /** The text and call lights that have come since this was last asked. */
    public List<Message> takeRemarks() {
        return remarks.takeNews();
    }

    /** Whether there is a group with such a job, or may be. */
    public boolean has(Predicate<Job> job) {
        return !changes.isEmpty()
                || present().anyMatch(group -> job.test(group.state().job()));
    }

    public boolean isAlarming() {
        return present()
                .anyMatch(group -> group.job().view() instanceof JobView.Monitor monitor && monitor.isAlarming());
    }

    public boolean hasChanges() {
        return !changes.isEmpty();
    }

    /** Whether somebody rings into a conversation, or else into silence. */
    public boolean rings(boolean intoConversation) {
        boolean conversing = present().anyMatch(group -> group.state().job() == Job.TALK && !group.rings());
        return groups.values().stream()
                .anyMatch(group -> group.rings()
                        && (group.state().waiting()
                                        || (conversing && group.state().job() != Job.TALK))
                                == intoConversation);
    }

    /** Each leg once, with the first group that has it. */
    public Map<Leg, GroupState> legs() {
        Map<Leg, GroupState> live = new LinkedHashMap<>();
        groups.values().forEach(group -> group.liveLegs().forEach(leg -> live.putIfAbsent(leg, group.state())));
        return live;
    }

    public void letInOnce(CallState.Connected call) {
        present().forEach(group -> group.letInOnce(call));
    }

    /** For a line that is stuck, and never reports their ends. */
    public void endAll() {
        if (changes.isEmpty()) {
            present().forEach(group -> receive(group.state().hungUp()));
        }
    }

    /** A fault ends its group, which is then in an unknown state, and spares the others. */
    private boolean show(GroupState state, long nowNanos) {
        CallGroup group = groups.computeIfAbsent(state.id(), id -> newGroup(state));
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

    private CallGroup newGroup(GroupState first) {
        boolean latched = duties.talksAtStart() && first.job() != Job.MONITORING;
        return new CallGroup(first, latched, GroupJob.of(first.job(), sound, line), legs, sound, gate, answering);
    }

    private Stream<CallGroup> present() {
        return groups.values().stream().filter(group -> !group.state().isOver());
    }
}
