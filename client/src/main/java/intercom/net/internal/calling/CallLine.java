package intercom.net.internal.calling;

import intercom.net.Ability;
import intercom.net.CallState;
import intercom.net.CallState.Direction;
import intercom.net.EndReason;
import intercom.net.RoomRequest;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line that carries one call or one room, and may let a second caller wait. It starts calls, turns others away, and
 * passes events on.
 */
public final class CallLine {
    /** Each handshake is one guess at a safety code for a server in the middle, so their rate is limited. */
    private static final int INCOMING_CALLS_PER_MINUTE = 60;

    private final Surroundings world;
    private final TokenBucket incomingCalls;
    private final Audience foreground = new Foreground();
    private @Nullable CallMachine call;
    private @Nullable CallMachine second;
    private @Nullable Mesh mesh;
    private boolean takesSecondCalls;

    public CallLine(Surroundings world, long nowNanos) {
        this.world = world;
        incomingCalls = new TokenBucket(INCOMING_CALLS_PER_MINUTE, INCOMING_CALLS_PER_MINUTE / 60.0, nowNanos);
    }

    public boolean isBusy() {
        return isEngaged() || waiting().isPresent();
    }

    public void takeSecondCalls() {
        takesSecondCalls = true;
        askForSecondCalls();
    }

    public void dial(String typed, long nowNanos) {
        Optional<String> problem = Names.problem(typed);
        String peer = problem.isEmpty() ? Names.clean(typed) : "";
        promoteWaiting();
        current().filter(CallMachine::isUnanswered).ifPresent(unanswered -> unanswered.userDialled(peer, nowNanos));
        if (isBusy()) {
            return;
        }
        if (problem.isPresent()) {
            world.publish(new CallState.Ended(peer, Direction.OUTGOING, EndReason.UNKNOWN_NAME, problem.get()));
        } else if (world.server().isEmpty()) {
            world.publish(Ending.OFFLINE.state(peer, Direction.OUTGOING));
        } else {
            call = CallMachine.dial(world, foreground, peer, false, null, nowNanos);
        }
    }

    /** A caller who waits is not accepted this way, since that would end the present call. */
    public void accept(CallState.Incoming announced, long nowNanos) {
        promoteWaiting();
        ringingAs(announced).filter(ringing -> ringing != second).ifPresent(ringing -> ringing.accept(nowNanos));
    }

    public void decline(CallState.Incoming announced, Outcome how) {
        ringingAs(announced).ifPresent(ringing -> ringing.decline(how));
    }

    /** Ends the present call or leaves the room for a caller who waits. */
    public void switchTo(CallState.Incoming announced, long nowNanos) {
        if (waitingAs(announced).isPresent()) {
            hangUp();
            takeWaiting();
        }
        accept(announced, nowNanos);
    }

    /** Takes a caller who waits into the present call or room. */
    public void addCaller(CallState.Incoming announced, long nowNanos) {
        promoteWaiting();
        CallMachine caller = waitingAs(announced).orElse(null);
        if (caller == null) {
            accept(announced, nowNanos);
        } else if (announced.invitation().isPresent()) {
            world.couldNotAdd(announced.peer() + " is calling from a room, and cannot be added to another.");
        } else if (!announced.canBeAdded()) {
            world.couldNotAdd(Outcome.NEEDS_UPDATE.describe(announced.peer()));
        } else {
            roomFor(announced.peer(), nowNanos).ifPresent(room -> {
                second = null;
                caller.handTo(state -> {}); // Its ringing is over, and the room takes it as it is connecting.
                caller.accept(nowNanos);
                room.adopt(caller, true, nowNanos);
                world.publishWaiting(new CallState.Idle());
            });
        }
    }

    /** Rings somebody into the room, or into the call, which becomes one. */
    public void addPerson(String typed, long nowNanos) {
        Optional<String> problem = Names.problem(typed);
        if (problem.isPresent()) {
            world.couldNotAdd(problem.get());
        } else if (waiting()
                        .filter(caller -> Names.same(caller.peer(), typed))
                        .map(CallMachine::state)
                        .orElse(null)
                instanceof CallState.Incoming announced) {
            addCaller(announced, nowNanos);
        } else {
            String name = Names.clean(typed);
            roomFor(name, nowNanos).ifPresent(room -> room.invite(name, nowNanos));
        }
    }

    public void cancelInvitation(String name) {
        room().ifPresent(room -> room.cancelInvitation(name));
    }

    public void join(RoomRequest request) {
        hangUp();
        mesh = new Mesh(world, RoomKeys.of(request), false);
        mesh.enter();
    }

    /** Does what the peer of that call has asked for. */
    public void followIntoRoom(CallState.Connected asking, long nowNanos) {
        current()
                .filter(present ->
                        present.state().equals(asking) && Mesh.obstacle(world).isEmpty())
                .ifPresent(present -> present.roomKey().ifPresent(key -> grow(present, key, false, nowNanos)));
    }

    public void refuseMember(String name, PeerKey key) {
        room().ifPresent(room -> room.refuse(name, key));
    }

    /** A caller who waits then rings in the usual way. */
    public void hangUp() {
        current().ifPresent(CallMachine::hangUp);
        room().ifPresent(Mesh::leave);
    }

    public void close() {
        waiting().ifPresent(caller -> caller.decline(Outcome.BUSY));
        hangUp();
    }

    public void hangUpOn(PeerKey peer) {
        current().filter(present -> peer.equals(present.peerKey())).ifPresent(CallMachine::hangUp);
    }

    public void serverFound() {
        askForSecondCalls();
        room().ifPresent(Mesh::enter);
        if (room().isEmpty() || world.serverHasRooms()) {
            calls().forEach(CallMachine::resume);
        }
    }

    public void serverLost() {
        calls().forEach(CallMachine::serverLost);
        room().ifPresent(Mesh::serverLost);
    }

    /** Ignores a message that is not about calls or rooms. */
    public void receive(ServerMessage message, long nowNanos) {
        if (message instanceof ServerMessage.AboutCall about) {
            calls().forEach(present -> present.receive(about, nowNanos));
        } else if (message instanceof ServerMessage.Incoming incoming) {
            answer(incoming, nowNanos);
        } else if (message instanceof ServerMessage.Missed missed) {
            world.turnedAway(missed.from());
        } else if (message instanceof ServerMessage.InRoom list) {
            room().ifPresent(room -> room.receive(list, nowNanos));
        } else if (message instanceof ServerMessage.KeptOut refusal) {
            room().ifPresent(room -> room.receive(refusal, nowNanos));
        }
    }

    /** Call every few tens of milliseconds while the line is busy. */
    public void tick(long nowNanos) {
        calls().forEach(present -> present.tick(nowNanos));
        room().ifPresent(room -> room.tick(nowNanos));
        promoteWaiting();
    }

    private void answer(ServerMessage.Incoming incoming, long nowNanos) {
        promoteWaiting();
        boolean mutual =
                current().filter(present -> present.isDialling(incoming.from())).isPresent();
        boolean hasPlace = incoming.leg() ? room().isPresent() : mutual || !isBusy() || letsWait();
        if (!hasPlace || !incomingCalls.take(1, nowNanos)) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
            if (!incoming.leg()) {
                world.turnedAway(incoming.from());
            }
        } else if (incoming.leg()) {
            room().orElseThrow().answer(incoming, nowNanos);
        } else if (isBusy() && !mutual) {
            second = CallMachine.answer(world, world::publishWaiting, incoming, false, nowNanos);
        } else {
            current().ifPresent(CallMachine::withdraw);
            call = CallMachine.answer(world, foreground, incoming, mutual, nowNanos);
        }
    }

    private boolean letsWait() {
        return takesSecondCalls
                && waiting().isEmpty()
                && (room().isPresent() || connected().isPresent());
    }

    private void askForSecondCalls() {
        if (takesSecondCalls && world.serverHasRooms()) {
            world.send(new ClientMessage.CallWaiting());
        }
    }

    private void promoteWaiting() {
        if (!isEngaged() && waiting().isPresent() && takeWaiting() instanceof CallState.Incoming ringing) {
            world.publish(ringing);
        }
    }

    private CallState takeWaiting() {
        CallMachine caller = waiting().orElseThrow();
        second = null;
        call = caller;
        caller.handTo(foreground);
        world.publishWaiting(new CallState.Idle());
        return caller.state();
    }

    /** The room that has space for this person, made of the call if need be. Otherwise the user is told why not. */
    private Optional<Mesh> roomFor(String name, long nowNanos) {
        Optional<String> obstacle = Names.same(name, world.name())
                ? Optional.of(Outcome.OWN_NAME.describe(name))
                : room().map(room -> room.obstacleTo(name)).orElseGet(() -> obstacleToGrowing(name));
        if (obstacle.isPresent()) {
            world.couldNotAdd(obstacle.get());
            return Optional.empty();
        }
        current().ifPresent(present -> grow(present, RoomKeys.forCall(), true, nowNanos));
        return room();
    }

    private Optional<String> obstacleToGrowing(String name) {
        CallState.Connected present = connected().orElse(null);
        if (present == null) {
            return Optional.of("There is no call to add " + name + " to.");
        } else if (Names.same(present.peer(), name)) {
            return Optional.of(name + " is here already.");
        }
        return Mesh.obstacle(world)
                .or(() -> Optional.of(Outcome.NEEDS_UPDATE.describe(present.peer()))
                        .filter(old -> !present.link().bothCan(Ability.ROOMS)));
    }

    /** The room is published first, so that a listener has taken the leg over when it hears that the line is idle. */
    private void grow(CallMachine present, ClientMessage.Enter key, boolean peerIsGuest, long nowNanos) {
        Mesh room = new Mesh(world, key, true);
        call = null;
        mesh = room;
        room.adopt(present, peerIsGuest, nowNanos);
        world.publish(new CallState.Idle());
        room.enter();
    }

    private boolean isEngaged() {
        return current().isPresent() || room().isPresent();
    }

    private List<CallMachine> calls() {
        Stream<CallMachine> legs = room().stream().flatMap(room -> room.legs().stream());
        return Stream.concat(Stream.concat(current().stream(), waiting().stream()), legs)
                .toList();
    }

    private Optional<CallMachine> ringingAs(CallState.Incoming announced) {
        return calls().stream().filter(any -> any.isRingingAs(announced)).findFirst();
    }

    private Optional<CallMachine> waitingAs(CallState.Incoming announced) {
        return waiting().filter(caller -> caller.isRingingAs(announced));
    }

    private Optional<CallState.Connected> connected() {
        return current().map(present -> present.state() instanceof CallState.Connected state ? state : null);
    }

    private Optional<CallMachine> current() {
        return Optional.ofNullable(call).filter(present -> !present.isOver());
    }

    private Optional<CallMachine> waiting() {
        return Optional.ofNullable(second).filter(caller -> !caller.isOver());
    }

    private Optional<Mesh> room() {
        return Optional.ofNullable(mesh).filter(room -> !room.isOver());
    }

    private final class Foreground implements Audience {
        @Override
        public void publish(CallState state) {
            world.publish(state);
        }

        @Override
        public void askedIntoRoom(CallState.Connected call) {
            world.askedIntoRoom(call);
        }
    }
}
