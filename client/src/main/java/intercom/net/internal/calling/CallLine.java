package intercom.net.internal.calling;

import intercom.net.CallState;
import intercom.net.CallState.Direction;
import intercom.net.EndReason;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A line that carries one call at a time: it starts calls, turns others away, and passes events to the present one. */
public final class CallLine {
    /** Each handshake is one guess at a safety code for a server in the middle, so their rate is limited. */
    private static final int INCOMING_CALLS_PER_MINUTE = 60;

    private final Surroundings world;
    private final TokenBucket incomingCalls;
    private @Nullable CallMachine call;

    public CallLine(Surroundings world, long nowNanos) {
        this.world = world;
        incomingCalls = new TokenBucket(INCOMING_CALLS_PER_MINUTE, INCOMING_CALLS_PER_MINUTE / 60.0, nowNanos);
    }

    public boolean isBusy() {
        return current().isPresent();
    }

    public void dial(String typed, long nowNanos) {
        Optional<String> problem = Names.problem(typed);
        String peer = problem.isEmpty() ? Names.clean(typed) : "";
        current().filter(CallMachine::isUnanswered).ifPresent(unanswered -> unanswered.userDialled(peer, nowNanos));
        if (isBusy()) {
            return;
        }
        if (problem.isPresent()) {
            world.publish(new CallState.Ended(peer, Direction.OUTGOING, EndReason.UNKNOWN_NAME, problem.get()));
        } else if (world.server().isEmpty()) {
            world.publish(Ending.OFFLINE.state(peer, Direction.OUTGOING));
        } else {
            call = CallMachine.dial(world, peer, nowNanos);
        }
    }

    public void accept(CallState.Incoming announced, long nowNanos) {
        ringingAs(announced).ifPresent(ringing -> ringing.accept(nowNanos));
    }

    public void decline(CallState.Incoming announced, Outcome how) {
        ringingAs(announced).ifPresent(ringing -> ringing.decline(how));
    }

    public void hangUp() {
        current().ifPresent(CallMachine::hangUp);
    }

    public void hangUpOn(PeerKey peer) {
        current().filter(present -> peer.equals(present.peerKey())).ifPresent(CallMachine::hangUp);
    }

    public void serverFound() {
        current().ifPresent(CallMachine::resume);
    }

    public void serverLost() {
        current().ifPresent(CallMachine::serverLost);
    }

    /** Ignores a message that is not about calls. */
    public void receive(ServerMessage message, long nowNanos) {
        if (message instanceof ServerMessage.AboutCall about) {
            current().ifPresent(present -> present.receive(about, nowNanos));
        } else if (message instanceof ServerMessage.Incoming incoming) {
            answer(incoming, nowNanos);
        } else if (message instanceof ServerMessage.Missed missed) {
            world.turnedAway(missed.from());
        }
    }

    /** Call every few tens of milliseconds while the line is busy. */
    public void tick(long nowNanos) {
        current().ifPresent(present -> present.tick(nowNanos));
    }

    private void answer(ServerMessage.Incoming incoming, long nowNanos) {
        boolean mutual =
                current().filter(present -> present.isDialling(incoming.from())).isPresent();
        if ((isBusy() && !mutual) || !incomingCalls.take(1, nowNanos)) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
            world.turnedAway(incoming.from());
            return;
        }
        current().ifPresent(CallMachine::withdraw);
        call = CallMachine.answer(world, incoming, mutual, nowNanos);
    }

    private Optional<CallMachine> ringingAs(CallState.Incoming announced) {
        return current().filter(present -> present.isRingingAs(announced));
    }

    private Optional<CallMachine> current() {
        return Optional.ofNullable(call).filter(present -> !present.isOver());
    }
}
