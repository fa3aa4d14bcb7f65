package intercom.net.internal.calling;

import static java.util.Objects.requireNonNull;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.Ability;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomState.Stage;
import intercom.net.internal.calling.ControlMessage.AskIntoRoom;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One group on the network: a leg to each other member, and a seat in a room once there are to be more than two. Nothing
 * that the server refuses ends a leg.
 */
final class Mesh implements LineGroup {

    private final long id = IDS.incrementAndGet();
    private final CallEnvironment world;
    private final Channels channels;
    private final Redials redials;

    private final MeshPeers peers;

    /** People are added only once there is a room to ask them into. */
    private final Queue<LongConsumer> additions = new ArrayDeque<>();

    private @Nullable RoomSeat seat;

    /** From when a call between two connects until it has a room, which mends its own legs. */
    private @Nullable Comeback comeback;

    /** A call shows its room only once the server has granted it, so a refusal leaves the call as it was. */
    private boolean showsRoom;

    private boolean beganAsCall = true;
    private boolean waiting;
    private boolean unattended;
    private boolean leaving;
    private @Nullable Ending end;
    private @Nullable GroupState published;

    /** It does nothing until it is told to {@link #dial}, {@link #answer} or {@link #join}. */
    Mesh(CallEnvironment world, Channels channels, Redials redials) {
        this.world = world;
        this.channels = channels;
        this.redials = redials;
        peers = new MeshPeers(world, channels, this::peerChanged);
    }

    void dial(String peer, long nowNanos) {
        peers.findOrAdd(peer, nowNanos).ring(CallTerms.fresh(null), null, nowNanos);
    }

    void answer(ServerMessage.Incoming incoming, boolean waits, long nowNanos) {
        waiting = waits;
        peers.findOrAdd(incoming.from(), nowNanos).answer(incoming, CallTerms.of(incoming), false, nowNanos);
    }

    void join(RoomKey key, long nowNanos) {
        beganAsCall = false;
        showsRoom = true;
        takeSeat(key, true, nowNanos);
    }

    /** All that there is of a call that cannot be placed. */
    static GroupState neverBegun(String peer, Ending why) {
        GroupState.PeerState callee = GroupState.PeerState.without(peer, why.state(peer, CallState.Direction.OUTGOING));
        return new GroupState(
                IDS.incrementAndGet(), Job.TALK, Optional.empty(), List.of(callee), false, false, Optional.of(why));
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public boolean isOver() {
        return end != null;
    }

    Optional<RoomSeat> seat() {
        return Optional.ofNullable(seat);
    }

    /** Whether it is a room that can be held beside others. */
    boolean isChannel() {
        return showsRoom && seat != null && seat.isNamed();
    }

    boolean isWaiting() {
        return waiting;
    }

    boolean hasRoom() {
        return showsRoom;
    }

    /** Whether it is past ringing and connecting, so that people can be added to it or wait for it. */
    boolean isUnderWay() {
        return showsRoom
                || isReconnecting()
                || legs().anyMatch(leg -> leg.link().isPresent());
    }

    MeshPeers peers() {
        return peers;
    }

    @Override
    public Stream<CallMachine> legs() {
        return peers.legs().stream();
    }

    /** Shows with the next change, or at {@link #publish}. */
    void stopWaiting() {
        waiting = false;
    }

    /** It was answered with nobody asked, and so ends when no person is left in it. */
    void answeredItself() {
        unattended = true;
    }

    /** Whether this is a call that we are placing to that peer. */
    boolean isDialling(String name) {
        return !showsRoom && legs().anyMatch(leg -> leg.isDialling(name));
    }

    /** The peer whom we are dialling has called us at the same moment, and that call takes the place of ours. */
    void answerCrossing(ServerMessage.Incoming incoming, long nowNanos) {
        legs().forEach(CallMachine::withdraw);
        CallTerms terms = comeback == null ? CallTerms.of(incoming) : comeback.pin(incoming);
        peers.findOrAdd(incoming.from(), nowNanos).answer(incoming, terms, true, nowNanos);
    }

    /** Returns whether that is the peer of this call, dialling again. One that nobody is with frees its line instead. */
    boolean answerRedial(ServerMessage.Incoming incoming, BooleanSupplier mayShakeHands, long nowNanos) {
        Comeback back = comeback;
        if (back == null || seat != null || unattended || !back.expects(incoming) || !mayShakeHands.getAsBoolean()) {
            return false;
        }
        back.answer(incoming, nowNanos);
        return true;
    }

    /** Rings somebody in, or says why not. */
    Optional<Message> invite(String name, long nowNanos) {
        // The name of an unlisted room would let in whoever answers, before their key is judged.
        return add(name, nowNanos, atNanos -> {
            RoomKey key = requireNonNull(seat).key();
            peers.findOrAdd(name, atNanos)
                    .ring(
                            CallTerms.fresh(null),
                            key.unlisted() ? RoomKey.adHoc().name() : key.name(),
                            atNanos);
        });
    }

    /** Accepts the caller of that waiting group into this one, or says why not. */
    Optional<Message> takeIn(Mesh second, CallMachine caller, long nowNanos) {
        return add(caller.peer(), nowNanos, atNanos -> {
            if (second.waiting && caller.isUnanswered()) {
                peers.findOrAdd(caller.peer(), atNanos).adopt(caller);
                second.peers.clear();
                second.finish(Ending.HUNG_UP);
                caller.accept(atNanos);
            }
        });
    }

    /** Does what the peer of that call has asked for. */
    void follow(CallState.Connected asking, long nowNanos) {
        MeshPeer leader = peers.find(asking.peer())
                .filter(peer -> peer.state().equals(asking))
                .orElse(null);
        AskIntoRoom room = leader == null
                ? null
                : leader.wantedRoom().filter(wanted -> yieldsTo(leader, wanted)).orElse(null);
        if (room != null) {
            peers.all().forEach(peer -> peer.roomChanged(peer == leader, nowNanos));
            takeSeat(room.toKey(), room.movable(), nowNanos);
        }
    }

    @Override
    public void hangUp() {
        leaving = true;
        Optional.ofNullable(comeback).map(Comeback::terms).ifPresent(redials::noteHangUp);
        if (isReconnecting()) {
            giveUp(Ending.HUNG_UP);
            return;
        }
        // The end of a call's one leg is the end of its group.
        peers.all().forEach(MeshPeer::letGo);
        if (end == null) {
            RoomKey key = requireNonNull(seat).key();
            MessageCode code = beganAsCall || key.isAdHoc() ? MessageCode.GROUP_CALL_ENDED : MessageCode.YOU_LEFT;
            peers.clear();
            finish(Ending.of(EndReason.HUNG_UP, code, key.name()));
        }
    }

    @Override
    public void serverFound(long nowNanos) {
        if (seat != null) {
            askForSeat(nowNanos);
        }
    }

    @Override
    public boolean resumesLegs() {
        return !showsRoom || world.serverHasRooms();
    }

    @Override
    public void serverLost() {
        if (seat != null && end == null) {
            seat.serverLost();
            dropAdditions(MessageCode.ROOMS_NEED_SERVER.with());
            publish();
        }
    }

    void receive(ServerMessage.InRoom list, long nowNanos) {
        if (seat == null || !seat.isFor(list.name())) {
            return;
        }
        if (seat.isLessPrivate(list)) {
            peers.follow(List.of(), nowNanos);
            seat.leave();
            keptOut(MessageCode.ROOM_REOPENED_LISTED.with(list.name()), nowNanos);
            return;
        }
        seat.granted(list);
        showsRoom = true;
        comeback = null;
        peers.follow(list.members(), nowNanos);
        publish();
        tick(nowNanos);
    }

    void receive(ServerMessage.KeptOut refusal, long nowNanos) {
        if (seat != null && !seat.isOpen() && seat.isFor(refusal.room())) {
            boolean full = refusal.reason() == RoomRefusal.FULL;
            keptOut(
                    full
                            ? seat.full()
                            : MessageCode.KEPT_OUT.with(
                                    refusal.reason().describe(seat.key().name())),
                    nowNanos);
        }
    }

    @Override
    public void tick(long nowNanos) {
        if (comeback != null) {
            comeback.tick(nowNanos).ifPresent(this::giveUp);
        }
        if (isChannel()) {
            peers.letGoOfThoseWhoLeft(requireNonNull(seat).tag());
        }
        if (showsRoom && peers.dropThoseGone()) {
            publish();
        }
        if (isDeserted()) {
            hangUp();
            return;
        }
        for (MeshPeer peer : peers.all()) {
            peer.tellAttendance(unattended, nowNanos);
            if (peer.takeNewlyWantedRoom().filter(room -> yieldsTo(peer, room)).isPresent()) {
                world.publish(new NetworkEvent.AskedIntoRoom((CallState.Connected) peer.state()));
            }
        }
        if (seat != null && seat.isOpen()) {
            mend(seat.request(), nowNanos);
        } else if (seat != null) {
            seat.tick(nowNanos);
        }
    }

    /** Tells of the group, unless nothing is new or its caller has yet to prove a key. */
    void publish() {
        boolean identifying = !showsRoom
                && !isReconnecting()
                && peers.all().stream().anyMatch(peer -> peer.state() instanceof CallState.Idle);
        List<GroupState.PeerState> views = end != null && comeback != null && comeback.isWaiting()
                ? List.of(comeback.lastView(end))
                : peers.all().stream().map(MeshPeer::view).toList();
        GroupState state = new GroupState(
                id, Job.TALK, stay(), views, waiting, end == null && isReconnecting(), Optional.ofNullable(end));
        if (!identifying && !state.equals(published)) {
            published = state;
            world.publish(state);
        }
    }

    private Optional<GroupState.Stay> stay() {
        if (seat == null || !showsRoom) {
            return Optional.empty();
        }
        Stage stage = end == null ? seat.stage() : end.isFailure() ? Stage.FAILED : Stage.LEFT;
        return Optional.of(new GroupState.Stay(seat.key(), stage, beganAsCall, seat.problem(), seat.limit()));
    }

    private void mend(AskIntoRoom room, long nowNanos) {
        while (!additions.isEmpty()) {
            additions.remove().accept(nowNanos);
        }
        peers.mend(room, nowNanos);
    }

    /** A room with a name of its own is kept open for whoever may come, but only by a person. */
    private boolean isDeserted() {
        if (seat == null || !showsRoom) {
            return false;
        } else if (beganAsCall) {
            return legs().findAny().isEmpty()
                    || (unattended && peers.all().stream().noneMatch(MeshPeer::mayBePerson));
        }
        return seat.key().isAdHoc() && seat.isOpen() && peers.all().isEmpty();
    }

    private boolean yieldsTo(MeshPeer asker, AskIntoRoom theirs) {
        return seat == null || seat.givesWayTo(theirs, asker.isMember());
    }

    private Optional<Message> add(String name, long nowNanos, LongConsumer addition) {
        Optional<Message> obstacle = obstacleTo(name);
        if (obstacle.isPresent()) {
            return obstacle;
        }
        unattended = false;
        additions.add(atNanos -> obstacleTo(name).ifPresentOrElse(this::setback, () -> addition.accept(atNanos)));
        if (seat != null && seat.isOpen()) {
            mend(seat.request(), nowNanos);
        } else if (seat == null) {
            takeSeat(world.newAdHocRoom(), true, nowNanos);
        }
        return Optional.empty();
    }

    private Optional<Message> obstacleTo(String name) {
        if (Names.same(name, world.name())) {
            return Optional.of(MessageCode.CANNOT_ADD.with(Outcome.OWN_NAME.describe(name)));
        } else if (peers.find(name).filter(MeshPeer::isPresent).isPresent()) {
            return Optional.of(MessageCode.ALREADY_HERE.with(name));
        } else if (isReconnecting()) {
            return Optional.of(MessageCode.NO_CALL_TO_ADD_TO.with(name));
        } else if (seat != null && 1 + peers.all().size() + additions.size() >= seat.capacity()) {
            return Optional.of(MessageCode.CANNOT_ADD.with(seat.full().text()));
        }
        return RoomSeat.obstacle(world)
                .or(() -> legs().filter(leg -> leg.link()
                                .filter(link -> !link.bothCan(Ability.ROOMS))
                                .isPresent())
                        .map(leg -> MessageCode.CANNOT_ADD.with(Outcome.NEEDS_UPDATE.describe(leg.peer())))
                        .findFirst());
    }

    private void takeSeat(RoomKey key, boolean movable, long nowNanos) {
        seat = null; // A move is a new visit.
        seat = new RoomSeat(world, channels, key, movable);
        askForSeat(nowNanos);
    }

    private void askForSeat(long nowNanos) {
        requireNonNull(seat).obstacle().ifPresentOrElse(why -> keptOut(why, nowNanos), seat::ask);
        publish();
    }

    private void keptOut(Message why, long nowNanos) {
        RoomSeat refused = requireNonNull(seat);
        if (peers.all().isEmpty() && refused.stage() == Stage.ENTERING) {
            finish(Ending.of(EndReason.FAILED, MessageCode.COULD_NOT_JOIN, why.text()));
            return;
        }
        if (!dropAdditions(why) && !showsRoom && !refused.problem().equals(Optional.of(why))) {
            setback(MessageCode.CALL_GOES_ON.with(why.text()));
        }
        refused.refused(why, nowNanos);
        publish();
    }

    /** Returns whether there were any. A seat that was wanted only for them is given up. */
    private boolean dropAdditions(Message why) {
        if (additions.isEmpty()) {
            return false;
        }
        additions.clear();
        setback(MessageCode.CALL_GOES_ON.with(why.text()));
        if (!showsRoom && peers.all().stream().noneMatch(MeshPeer::isMember)) {
            seat = null;
        }
        return true;
    }

    private void setback(Message why) {
        world.publish(new NetworkEvent.Setback(why));
    }

    private boolean isReconnecting() {
        return comeback != null && comeback.isWaiting();
    }

    private void peerChanged() {
        if (end != null) {
            return;
        }
        MeshPeer peer = showsRoom ? null : peers.all().stream().findFirst().orElse(null);
        CallMachine working = peer == null
                ? null
                : peer.leg().filter(leg -> leg.link().isPresent()).orElse(null);
        if (peer != null && working != null) {
            comeback = Objects.requireNonNullElseGet(comeback, () -> new Comeback(world, redials, peer, working));
            comeback.connected(working);
        }
        Comeback back = seat == null && !unattended && !leaving ? comeback : null;
        Optional.ofNullable(peer)
                .flatMap(MeshPeer::ending)
                .flatMap(ending -> back == null ? Optional.of(ending) : back.after(ending))
                .ifPresentOrElse(this::finish, this::publish);
    }

    /** Ends a call that has not come back, and any attempt that is under way. */
    private void giveUp(Ending why) {
        finish(why);
        legs().forEach(CallMachine::hangUp);
    }

    private void finish(Ending why) {
        if (seat != null && !(why.isFailure() && showsRoom)) {
            seat.leave();
        }
        end = why;
        publish();
    }
}
