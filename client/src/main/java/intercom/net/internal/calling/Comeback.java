package intercom.net.internal.calling;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.internal.message.MessageCode;
import intercom.net.Ability;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.GroupState;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gets a lost call between two back, with the same key: whoever placed it dials again, and the other end waits for that. */
final class Comeback {

    /** Within what a server allows for calls. */
    private static final long PAUSE_NANOS = SECONDS.toNanos(3);

    private final CallEnvironment world;
    private final Redials rules;
    private final MeshPeer peer;
    private final CallTerms terms;
    private final CallState.Connected first;
    private final boolean dials;
    private final boolean peerRemembersHangUps;

    private CallMachine lastWorking;
    private @Nullable Ending loss;
    private @Nullable Long lostNanos;
    private @Nullable Long dialledNanos;
    private int attempts;

    /** For a call that has just connected. */
    Comeback(CallEnvironment world, Redials rules, MeshPeer peer, CallMachine call) {
        this.world = world;
        this.rules = rules;
        this.peer = peer;
        lastWorking = call;
        terms = call.terms();
        first = (CallState.Connected) call.state();
        dials = call.wasPlacedHere();
        peerRemembersHangUps = first.link().bothCan(Ability.CHANNELS);
    }

    CallTerms terms() {
        return terms;
    }

    boolean isWaiting() {
        return loss != null;
    }

    /** How the peer stands when the call ends for this reason. */
    GroupState.PeerState lastView(Ending end) {
        return GroupState.PeerState.without(first.peer(), end.state(first.peer(), first.direction()));
    }

    void connected(CallMachine call) {
        lastWorking = call;
        loss = null;
        lostNanos = null;
    }

    /** Takes the end of a leg or of an attempt, and returns the end of the call if it is that. */
    Optional<Ending> after(Ending end) {
        if (loss == null) {
            // A peer that has lost us hangs up too. A newer one turns us away if its user meant it.
            boolean maybeLost = end.reason() == EndReason.PEER_HUNG_UP && end.isFailure() && peerRemembersHangUps;
            loss = isWanted() && (end.reason() == EndReason.PEER_GONE || maybeLost) ? end : null;
            return loss == null ? Optional.of(end) : Optional.empty();
        }
        boolean turnedAway = dials && (end.reason() == EndReason.DECLINED || end.reason() == EndReason.DO_NOT_DISTURB);
        return turnedAway ? Optional.of(Ending.by(Outcome.HANGUP, first.peer())) : Optional.empty();
    }

    /** Whether this is the peer dialling again. It may have found the call lost before we have. */
    boolean expects(ServerMessage.Incoming incoming) {
        CallTerms offer = CallTerms.of(incoming);
        return !dials
                && isWanted()
                && offer.isRedial()
                && offer.firstId().equals(terms.firstId())
                && Names.same(incoming.from(), first.peer());
    }

    void answer(ServerMessage.Incoming incoming, long nowNanos) {
        loss = requireNonNullElse(loss, Ending.of(EndReason.PEER_GONE, MessageCode.PEER_SILENT, first.peer()));
        peer.leg().ifPresent(CallMachine::hangUp);
        peer.answer(incoming, pin(incoming), true, nowNanos);
    }

    /** For any call that is to take the place of the lost one. */
    CallTerms pin(ServerMessage.Incoming incoming) {
        return CallTerms.of(incoming).pinnedTo(first.key());
    }

    /** Returns the end of the call once it has been waited for long enough. */
    Optional<Ending> tick(long nowNanos) {
        if (loss == null) {
            return Optional.empty();
        }
        lostNanos = requireNonNullElse(lostNanos, nowNanos);
        if (Duration.ofNanos(nowNanos - lostNanos).compareTo(rules.patience()) > 0) {
            return Optional.of(loss);
        }
        boolean due = dialledNanos == null || nowNanos - dialledNanos >= PAUSE_NANOS;
        if (dials && due && peer.leg().isEmpty() && world.server().isPresent()) {
            dialledNanos = nowNanos;
            peer.ring(terms.redial(++attempts, first.key()), null, nowNanos);
        }
        return Optional.empty();
    }

    private boolean isWanted() {
        return !rules.patience().isZero()
                && (dials || lastWorking.listeners().stance().redials());
    }
}
