package intercom.net.internal.calling;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Remark;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.group.Stance;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The groups of one name on a server: one call or some rooms, a second caller who waits, and the {@link SideLine}'s. The line
 * starts them, turns other callers away, and passes the server's messages on. A verb that is refused returns why.
 */
public final class CallLine {
    /** Each handshake is one guess at a safety code for a server in the middle, so their rate is limited. */
    private static final int INCOMING_CALLS_PER_MINUTE = 60;

    private final CallEnvironment world;
    private final TokenBucket incomingCalls;

    /** Lets everybody in our rooms call at once. */
    private final TokenBucket incomingLegs;

    private final List<Mesh> meshes = new ArrayList<>();
    private final Channels channels = new Channels(this::meshes);
    private final Redials redials = new Redials();
    private final SideLine side;
    private boolean takesSecondCalls;

    public CallLine(CallEnvironment world, long nowNanos) {
        this.world = world;
        side = new SideLine(world);
        incomingCalls = new TokenBucket(INCOMING_CALLS_PER_MINUTE, INCOMING_CALLS_PER_MINUTE / 60.0, nowNanos);
        incomingLegs = new TokenBucket(Channels.MAX_LEGS, INCOMING_CALLS_PER_MINUTE / 60.0, nowNanos);
    }

    public boolean isBusy() {
        return groups().findAny().isPresent();
    }

    public SideLine side() {
        return side;
    }

    /** A call between two that is lost is waited for this long, and dialled again if we placed it. */
    public void redialFor(Duration patience) {
        redials.setPatience(patience);
    }

    public void takeSecondCalls() {
        takesSecondCalls = true;
        askForSecondCalls();
    }

    /** Calling the peer that is ringing us accepts its call. */
    public Optional<Message> dial(String typed, long nowNanos) {
        Optional<String> problem = Names.problem(typed);
        String peer = problem.isEmpty() ? Names.clean(typed) : "";
        promoteWaiting();
        active().filter(group -> !group.hasRoom()).stream()
                .flatMap(Mesh::legs)
                .filter(CallMachine::isUnanswered)
                .forEach(unanswered -> unanswered.userDialled(peer, nowNanos));
        if (meshes().findAny().isPresent()) {
            return present().anyMatch(group -> group.peers().find(peer).isPresent())
                    ? Optional.empty()
                    : Optional.of(MessageCode.BUSY.with(peer));
        } else if (problem.isPresent()) {
            world.publish(
                    Mesh.neverBegun(peer, Ending.of(EndReason.UNKNOWN_NAME, MessageCode.BAD_NAME, problem.get())));
        } else if (world.server().isEmpty()) {
            world.publish(Mesh.neverBegun(peer, Ending.offline(peer)));
        } else {
            newMesh().dial(peer, nowNanos);
        }
        return Optional.empty();
    }

    /** A caller who waits is not accepted this way, since that would end the present call. */
    public void accept(CallState.Incoming announced, long nowNanos) {
        promoteWaiting();
        Stream.concat(present(), side.groups())
                .forEach(group -> ringing(group, announced).ifPresent(ringing -> ringing.accept(nowNanos)));
    }

    /** Accepts with nobody asked. The group then ends by itself when no person is left in it. */
    public void acceptUnattended(CallState.Incoming announced, long nowNanos) {
        active().filter(group -> ringing(group, announced).isPresent()).ifPresent(Mesh::answeredItself);
        accept(announced, nowNanos);
    }

    public void decline(CallState.Incoming announced, Outcome how) {
        groups().forEach(group -> ringing(group, announced).ifPresent(ringing -> ringing.decline(how)));
    }

    /** Ends the present call or rooms for a caller who waits. */
    public void switchTo(CallState.Incoming announced, long nowNanos) {
        waiting().filter(second -> ringing(second, announced).isPresent()).ifPresent(second -> {
            hangUp();
            second.stopWaiting();
        });
        accept(announced, nowNanos);
    }

    /** Takes a caller who waits into the present group. */
    public Optional<Message> addCaller(CallState.Incoming announced, long nowNanos) {
        promoteWaiting();
        CallMachine caller =
                waiting().flatMap(second -> ringing(second, announced)).orElse(null);
        if (caller == null) {
            accept(announced, nowNanos);
            return Optional.empty();
        } else if (announced.invitation().isPresent()) {
            return Optional.of(MessageCode.CALLER_IS_IN_A_ROOM.with(announced.peer()));
        } else if (!announced.canBeAdded()) {
            return Optional.of(MessageCode.CANNOT_ADD.with(Outcome.NEEDS_UPDATE.describe(announced.peer())));
        }
        return active().orElseThrow().takeIn(waiting().orElseThrow(), caller, nowNanos);
    }

    /** Rings somebody into the present call, or the room that was joined last. */
    public Optional<Message> addPerson(String typed, long nowNanos) {
        Optional<String> problem = Names.problem(typed);
        if (problem.isPresent()) {
            return problem.map(MessageCode.BAD_NAME::with);
        }
        String name = Names.clean(typed);
        if (waiting()
                        .flatMap(second -> second.peers().find(name))
                        .map(MeshPeer::state)
                        .orElse(null)
                instanceof CallState.Incoming announced) {
            return addCaller(announced, nowNanos);
        }
        Mesh group = active().filter(Mesh::isUnderWay).orElse(null);
        return group == null ? Optional.of(MessageCode.NO_CALL_TO_ADD_TO.with(name)) : group.invite(name, nowNanos);
    }

    public void cancelInvitation(String name) {
        member(name).filter(MeshPeer::isInvited).flatMap(MeshPeer::leg).ifPresent(CallMachine::hangUp);
    }

    /** Ends the present call or rooms first. */
    public void join(RoomKey key, long nowNanos) {
        hangUp();
        newMesh().join(key, nowNanos);
    }

    /** Stays in the other named rooms, and in this one if we are there. A call is ended first. */
    public Optional<Message> joinBeside(RoomKey key, long nowNanos) {
        List<Mesh> rooms = present().filter(Mesh::isChannel).toList();
        if (rooms.isEmpty() || key.isAdHoc()) {
            join(key, nowNanos);
        } else if (rooms.stream().flatMap(room -> room.seat().stream()).anyMatch(seat -> seat.isFor(key.name()))) {
            return Optional.empty();
        } else if (SideGroup.obstacle(world).isPresent()) {
            return SideGroup.obstacle(world);
        } else if (rooms.size() == Protocol.MAX_ROOMS) {
            return Optional.of(MessageCode.TOO_MANY_ROOMS.with(Protocol.MAX_ROOMS));
        } else {
            newMesh().join(key, nowNanos);
        }
        return Optional.empty();
    }

    /** From now on that room counts as the one that was joined last. */
    public Optional<Message> select(long groupId) {
        Optional<Mesh> room = present().filter(group -> group.id() == groupId).findFirst();
        room.filter(meshes::remove).ifPresent(meshes::add);
        return room.isPresent() ? Optional.empty() : Optional.of(MessageCode.NO_GROUP.with());
    }

    /** Tells the peer of the leg with this permit, if there still is one. */
    public void tell(Permit leg, Stance stance, long nowNanos) {
        legWith(leg).ifPresent(call -> call.tell(stance, nowNanos));
    }

    public void tell(Permit leg, Remark remark, long nowNanos) {
        legWith(leg).ifPresent(call -> call.tell(remark, nowNanos));
    }

    /** Agrees to a {@link NetworkEvent.AskedIntoRoom}. */
    public void followIntoRoom(CallState.Connected asking, long nowNanos) {
        active().ifPresent(group -> group.follow(asking, nowNanos));
    }

    /** Ends the leg to a member who has proven this key, and makes no other until they enter anew. */
    public void refuseMember(String name, PeerKey key) {
        member(name)
                .filter(peer ->
                        peer.leg().filter(leg -> key.equals(leg.peerKey())).isPresent())
                .ifPresent(MeshPeer::bar);
    }

    /** Ends the call or leaves the rooms; announcements and monitors go on. A caller who waits then rings in the usual way. */
    public void hangUp() {
        present().forEach(Mesh::hangUp);
    }

    public void hangUp(long groupId) {
        groups().filter(group -> group.id() == groupId).forEach(LineGroup::hangUp);
    }

    /** Ends the one leg that has this permit. */
    public void hangUp(Permit leg) {
        legWith(leg).ifPresent(CallMachine::hangUp);
    }

    /** Ends a call between two only if its peer has proven this key. */
    public void hangUpOn(PeerKey key) {
        active().filter(group -> !group.hasRoom() && group.legs().anyMatch(leg -> key.equals(leg.peerKey())))
                .ifPresent(Mesh::hangUp);
    }

    public void close() {
        waiting().stream().flatMap(Mesh::legs).forEach(caller -> caller.decline(Outcome.BUSY));
        groups().forEach(LineGroup::hangUp);
    }

    public void serverFound(long nowNanos) {
        askForSecondCalls();
        groups().forEach(group -> group.serverFound(nowNanos));
        groups().filter(LineGroup::resumesLegs)
                .flatMap(LineGroup::legs)
                .distinct()
                .forEach(CallMachine::resume);
    }

    public void serverLost() {
        legs().forEach(CallMachine::serverLost);
        groups().forEach(LineGroup::serverLost);
    }

    /** Ignores a message that is not about calls or rooms. */
    public void receive(ServerMessage message, long nowNanos) {
        if (message instanceof ServerMessage.AboutCall about) {
            legs().forEach(leg -> leg.receive(about, nowNanos));
        } else if (message instanceof ServerMessage.Incoming incoming) {
            answer(incoming, nowNanos);
        } else if (message instanceof ServerMessage.Missed missed) {
            world.publish(new NetworkEvent.TurnedAway(missed.from()));
        } else if (message instanceof ServerMessage.InRoom list) {
            meshes().forEach(group -> group.receive(list, nowNanos));
        } else if (message instanceof ServerMessage.KeptOut refusal) {
            meshes().forEach(group -> group.receive(refusal, nowNanos));
        }
    }

    /** Call every few tens of milliseconds while the line is busy. */
    public void tick(long nowNanos) {
        legs().forEach(leg -> leg.tick(nowNanos));
        groups().forEach(group -> group.tick(nowNanos));
        promoteWaiting();
    }

    private void answer(ServerMessage.Incoming incoming, long nowNanos) {
        BooleanSupplier mayShakeHands = () -> incomingCalls.take(1, nowNanos);
        if (incoming.purpose() != null) {
            side.answer(incoming, mayShakeHands, nowNanos);
        } else if (redials.comesTooLate(CallTerms.of(incoming))) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.DECLINED));
        } else if (incoming.leg()) {
            if (!incomingLegs.take(1, nowNanos) || !channels.answerLeg(incoming, nowNanos)) {
                world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
            }
        } else if (present().noneMatch(call -> call.answerRedial(incoming, mayShakeHands, nowNanos))) {
            answerCall(incoming, nowNanos);
        }
    }

    private void answerCall(ServerMessage.Incoming incoming, long nowNanos) {
        promoteWaiting();
        Mesh active = active().orElse(null);
        boolean crossing = active != null && active.isDialling(incoming.from());
        boolean mayWait = takesSecondCalls && waiting().isEmpty() && active != null && active.isUnderWay();
        boolean hasPlace = active == null || crossing || mayWait;
        if (!hasPlace || !incomingCalls.take(1, nowNanos)) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
            world.publish(new NetworkEvent.TurnedAway(incoming.from()));
        } else if (active != null && crossing) {
            active.answerCrossing(incoming, nowNanos);
        } else {
            newMesh().answer(incoming, active != null, nowNanos);
        }
    }

    private void askForSecondCalls() {
        if (takesSecondCalls && world.serverHasRooms()) {
            world.send(new ClientMessage.CallWaiting());
        }
    }

    private void promoteWaiting() {
        waiting().filter(second -> active().isEmpty()).ifPresent(second -> {
            second.stopWaiting();
            second.publish();
        });
    }

    private static Optional<CallMachine> ringing(LineGroup group, CallState.Incoming announced) {
        return group.legs().filter(leg -> leg.isRingingAs(announced)).findFirst();
    }

    private Optional<MeshPeer> member(String name) {
        return present()
                .filter(Mesh::hasRoom)
                .flatMap(group -> group.peers().find(name).stream())
                .max(Comparator.comparing(MeshPeer::isInvited));
    }

    private Mesh newMesh() {
        Mesh mesh = new Mesh(world, channels, redials);
        meshes.add(mesh);
        return mesh;
    }

    private Optional<CallMachine> legWith(Permit permit) {
        return legs().filter(leg -> leg.permit() == permit).findFirst();
    }

    /** Each once, however many rooms share it. */
    private Stream<CallMachine> legs() {
        return groups().flatMap(LineGroup::legs).distinct();
    }

    private Stream<LineGroup> groups() {
        return Stream.concat(meshes(), side.groups());
    }

    /** The call, or the rooms. */
    private Stream<Mesh> present() {
        return meshes().filter(group -> !group.isWaiting());
    }

    /** The call, or the room that was joined last. */
    private Optional<Mesh> active() {
        return present().reduce((earlier, later) -> later);
    }

    private Optional<Mesh> waiting() {
        return meshes().filter(Mesh::isWaiting).findFirst();
    }

    /** Leaves out also a group that ends while the others are dealt with. */
    private Stream<Mesh> meshes() {
        meshes.removeIf(Mesh::isOver);
        return List.copyOf(meshes).stream().filter(group -> !group.isOver());
    }
}
