package intercom.net.internal.calling;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.signal.Names;
import intercom.signal.Purpose;
import intercom.signal.ServerMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An announcement or a monitor, at either end: legs that go on beside a call or rooms, and never become a room. */
final class SideGroup implements LineGroup, CallListener {

    private static final long FIRST_PAUSE_NANOS = SECONDS.toNanos(1);

    /** Within what a server allows for as many monitors as one may have. */
    private static final long LONGEST_PAUSE_NANOS = SECONDS.toNanos(4);

    /** A station that turns us away may have a person beside it, whom each attempt disturbs. */
    private static final long PAUSE_AFTER_REFUSAL_NANOS = SECONDS.toNanos(30);

    private static final Set<EndReason> REFUSALS = Set.of(EndReason.DECLINED, EndReason.DO_NOT_DISTURB);

    private final long id = IDS.incrementAndGet();
    private final CallEnvironment world;
    private final Job job;
    private final List<String> names;

    /** The last call with each name. */
    private final Map<String, CallMachine> calls = new HashMap<>();

    private @Nullable Ending obstacle;
    private @Nullable Long idleSinceNanos;
    private long pauseNanos = FIRST_PAUSE_NANOS;
    private boolean hangingUp;
    private @Nullable GroupState published;

    private SideGroup(CallEnvironment world, Job job, List<String> names) {
        this.world = world;
        this.job = job;
        this.names = names;
    }

    static SideGroup announce(CallEnvironment world, List<String> names, long nowNanos) {
        SideGroup group = new SideGroup(world, Job.ANNOUNCING, names);
        names.forEach(name -> group.dial(name, Purpose.ANNOUNCE, nowNanos));
        return group;
    }

    /** It dials again whenever it has no leg, until it is hung up. */
    static SideGroup monitor(CallEnvironment world, String station, long nowNanos) {
        SideGroup group = new SideGroup(world, Job.MONITORING, List.of(station));
        group.tick(nowNanos);
        return group;
    }

    static SideGroup answer(CallEnvironment world, Job job, ServerMessage.Incoming incoming, long nowNanos) {
        SideGroup group = new SideGroup(world, job, List.of(incoming.from()));
        CallMachine call = CallMachine.from(world, group, incoming, CallTerms.of(incoming), false, nowNanos);
        group.calls.put(incoming.from(), call);
        call.answer(nowNanos);
        return group;
    }

    /** Says why no side call can be placed just now, if none can. */
    static Optional<Message> obstacle(CallEnvironment world) {
        if (world.server().isEmpty()) {
            return Optional.of(MessageCode.NOT_ONLINE.with());
        }
        return world.serverHasChannels() ? Optional.empty() : Optional.of(MessageCode.SERVER_TOO_OLD.with());
    }

    Job job() {
        return job;
    }

    boolean has(String name) {
        return names.stream().anyMatch(own -> Names.same(own, name));
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public boolean isOver() {
        return published != null && published.isOver();
    }

    @Override
    public Stream<CallMachine> legs() {
        return List.copyOf(calls.values()).stream().filter(call -> !call.isOver());
    }

    @Override
    public void hangUp() {
        hangingUp = true;
        legs().forEach(CallMachine::hangUp);
        changed();
    }

    /** An older server would take a leg for a call, and its two ends for busy. */
    @Override
    public boolean resumesLegs() {
        return world.serverHasChannels();
    }

    @Override
    public void tick(long nowNanos) {
        if (job != Job.MONITORING || legs().findAny().isPresent()) {
            return;
        }
        CallMachine last = calls.get(names.get(0));
        idleSinceNanos = requireNonNullElse(idleSinceNanos, nowNanos);
        boolean refused = last != null
                && last.ending().filter(end -> REFUSALS.contains(end.reason())).isPresent();
        if (last != null && nowNanos - idleSinceNanos < (refused ? PAUSE_AFTER_REFUSAL_NANOS : pauseNanos)) {
            return;
        }
        obstacle =
                obstacle(world).map(why -> new Ending(EndReason.OFFLINE, why)).orElse(null);
        if (obstacle == null) {
            idleSinceNanos = null;
            pauseNanos = Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
            dial(names.get(0), Purpose.MONITOR, nowNanos);
        }
        changed();
    }

    @Override
    public void changed() {
        if (legs().anyMatch(leg -> leg.link().isPresent())) {
            pauseNanos = FIRST_PAUSE_NANOS;
        }
        List<GroupState.PeerState> peers = names.stream().map(this::view).toList();
        GroupState state = new GroupState(id, job, Optional.empty(), peers, false, false, end());
        boolean identifying = job.isVisit() && peers.get(0).call() instanceof CallState.Idle;
        if (!identifying && !isOver() && !state.equals(published)) {
            published = state;
            world.publish(state);
        }
    }

    @Override
    public void received(ControlMessage message) {
        // Whatever it says of rooms, nobody can draw us into one from here.
    }

    private Optional<Ending> end() {
        if (legs().findAny().isPresent()) {
            return Optional.empty();
        } else if (job.isVisit()) {
            return calls.values().stream().findAny().flatMap(CallMachine::ending);
        }
        boolean done = hangingUp || (job == Job.ANNOUNCING && calls.size() == names.size());
        return done ? Optional.of(Ending.HUNG_UP) : Optional.empty();
    }

    private GroupState.PeerState view(String name) {
        CallMachine call = calls.get(name);
        if (obstacle != null) {
            return GroupState.PeerState.without(name, obstacle.state(name, CallState.Direction.OUTGOING));
        }
        return call == null ? GroupState.PeerState.without(name, new CallState.Idle()) : call.view(name, false);
    }

    private void dial(String name, Purpose purpose, long nowNanos) {
        CallMachine call = CallMachine.to(world, this, name, CallTerms.fresh(purpose), nowNanos);
        calls.put(name, call);
        call.dial(false, null);
    }
}
