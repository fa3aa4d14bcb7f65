package intercom.net.internal.calling;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.RoomKey;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The groups of one name on a server. One goes on at a time, and a second caller may wait beside it. The line starts
 * them, turns other callers away, and passes the server's messages on. A verb that is refused returns why.
 */
public final class CallLine {
    /** Each handshake is one guess at a safety code for a server in the middle, so their rate is limited. */
    private static final int INCOMING_CALLS_PER_MINUTE = 60;

    private final CallEnvironment world;
    private final TokenBucket incomingCalls;
    private final List<Mesh> meshes = new ArrayList<>();
    private boolean takesSecondCalls;

    public CallLine(CallEnvironment world, long nowNanos) {
        this.world = world;
        incomingCalls = new TokenBucket(INCOMING_CALLS_PER_MINUTE, INCOMING_CALLS_PER_MINUTE / 60.0, nowNanos);
    }

    public boolean isBusy() {
        return groups().findAny().isPresent();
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
        if (isBusy()) {
            return active().flatMap(group -> group.peers().find(peer)).isPresent()
                    ? Optional.empty()
                    : Optional.of(MessageCode.BUSY.with(peer));
        } else if (problem.isPresent()) {
            world.publish(
                    Mesh.neverBegun(peer, Ending.of(EndReason.UNKNOWN_NAME, MessageCode.BAD_NAME, problem.get())));
        } else if (world.server().isEmpty()) {
            world.publish(Mesh.neverBegun(peer, Ending.offline(peer)));
        } else {
            meshes.add(Mesh.dial(world, peer, nowNanos));
        }
        return Optional.empty();
    }

    /** A caller who waits is not accepted this way, since that would end the present call. */
    public void accept(CallState.Incoming announced, long nowNanos) {
        promoteWaiting();
        active().flatMap(group -> ringing(group, announced)).ifPresent(ringing -> ringing.accept(nowNanos));
    }

    /** Accepts with nobody asked. The group then ends by itself when no person is left in it. */
    public void acceptUnattended(CallState.Incoming announced, long nowNanos) {
        active().filter(group -> ringing(group, announced).isPresent()).ifPresent(Mesh::answeredItself);
        accept(announced, nowNanos);
    }

    public void decline(CallState.Incoming announced, Outcome how) {
        groups().forEach(group -> ringing(group, announced).ifPresent(ringing -> ringing.decline(how)));
    }

    /** Ends the present group for a caller who waits. */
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

    /** Rings somebody into the present group. */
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

    /** Ends the present group first. */
    public void join(RoomKey key, long nowNanos) {
        hangUp();
        meshes.add(Mesh.join(world, key, nowNanos));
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

    /** A caller who waits then rings in the usual way. */
    public void hangUp() {
        active().ifPresent(Mesh::hangUp);
    }

    public void hangUp(long groupId) {
        groups().filter(group -> group.id() == groupId).forEach(Mesh::hangUp);
    }

    /** Ends a call between two only if its peer has proven this key. */
    public void hangUpOn(PeerKey key) {
        active().filter(group -> !group.hasRoom() && group.legs().anyMatch(leg -> key.equals(leg.peerKey())))
                .ifPresent(Mesh::hangUp);
    }

    public void close() {
        waiting().stream().flatMap(Mesh::legs).forEach(caller -> caller.decline(Outcome.BUSY));
        hangUp();
    }

    public void serverFound(long nowNanos) {
        askForSecondCalls();
        groups().forEach(group -> group.serverFound(nowNanos));
    }

    public void serverLost() {
        groups().forEach(Mesh::serverLost);
    }

    /** Ignores a message that is not about calls or rooms. */
    public void receive(ServerMessage message, long nowNanos) {
        if (message instanceof ServerMessage.AboutCall about) {
            groups().flatMap(Mesh::legs).forEach(leg -> leg.receive(about, nowNanos));
        } else if (message instanceof ServerMessage.Incoming incoming) {
            answer(incoming, nowNanos);
        } else if (message instanceof ServerMessage.Missed missed) {
            world.publish(new NetworkEvent.TurnedAway(missed.from()));
        } else if (message instanceof ServerMessage.InRoom list) {
            groups().forEach(group -> group.receive(list, nowNanos));
        } else if (message instanceof ServerMessage.KeptOut refusal) {
            groups().forEach(group -> group.receive(refusal, nowNanos));
        }
    }

    /** Call every few tens of milliseconds while the line is busy. */
    public void tick(long nowNanos) {
        groups().flatMap(Mesh::legs).forEach(leg -> leg.tick(nowNanos));
        groups().forEach(group -> group.tick(nowNanos));
        promoteWaiting();
    }

    private void answer(ServerMessage.Incoming incoming, long nowNanos) {
        promoteWaiting();
        Mesh active = active().orElse(null);
        boolean crossing = active != null && active.isDialling(incoming.from());
        boolean mayWait = takesSecondCalls && waiting().isEmpty() && active != null && active.isUnderWay();
        boolean hasPlace = incoming.leg() ? active != null : active == null || crossing || mayWait;
        if (!hasPlace || !incomingCalls.take(1, nowNanos)) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
            if (!incoming.leg()) {
                world.publish(new NetworkEvent.TurnedAway(incoming.from()));
            }
        } else if (active != null && incoming.leg()) {
            active.peers().answerLeg(incoming, nowNanos);
        } else if (active != null && crossing) {
            active.answerCrossing(incoming, nowNanos);
        } else {
            meshes.add(Mesh.answer(world, incoming, active != null, nowNanos));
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

    private static Optional<CallMachine> ringing(Mesh group, CallState.Incoming announced) {
        return group.legs().filter(leg -> leg.isRingingAs(announced)).findFirst();
    }

    private Optional<MeshPeer> member(String name) {
        return active().filter(Mesh::hasRoom).flatMap(group -> group.peers().find(name));
    }

    private Optional<Mesh> active() {
        return groups().filter(group -> !group.isWaiting()).findFirst();
    }

    private Optional<Mesh> waiting() {
        return groups().filter(Mesh::isWaiting).findFirst();
    }

    /** Leaves out also a group that ends while the others are dealt with. */
    private Stream<Mesh> groups() {
        meshes.removeIf(Mesh::isOver);
        return List.copyOf(meshes).stream().filter(group -> !group.isOver());
    }
}
