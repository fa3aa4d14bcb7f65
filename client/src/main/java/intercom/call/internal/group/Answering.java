package intercom.call.internal.group;

import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.GroupState.PeerState;
import intercom.net.internal.line.Line;
import intercom.signal.Outcome;
import java.util.function.Consumer;

/** Decides what becomes of a call that comes in: it is accepted, declined, or left to ring. */
final class Answering {
    /** What was done. */
    enum Answer {
        RINGS,
        ANSWERED_UNATTENDED,
        DEALT_WITH
    }

    private final Phone.Options options;
    private final AdmissionGate gate;
    private final Consumer<Line.Verb> line;

    Answering(Phone.Options options, AdmissionGate gate, Consumer<Line.Verb> line) {
        this.options = options;
        this.gate = gate;
        this.line = line;
    }

    /** The peer has been judged. The line declines one that is refused, and a leg from a member of a room never rings. */
    Answer meet(GroupState group, PeerState peer, CallState.Incoming call) {
        if (peer.permit().verdict().refuses()) {
            return Answer.DEALT_WITH;
        } else if (group.room().isPresent()) {
            line.accept((calls, nowNanos) -> calls.accept(call, nowNanos));
            return Answer.DEALT_WITH;
        } else if (options.profile().settings().get().doNotDisturb()) {
            line.accept((calls, nowNanos) -> calls.decline(call, Outcome.DO_NOT_DISTURB));
            return Answer.DEALT_WITH;
        } else if (!group.waiting() && answersByItself(peer)) {
            line.accept((calls, nowNanos) -> calls.acceptUnattended(call, nowNanos));
            return Answer.ANSWERED_UNATTENDED;
        }
        return Answer.RINGS;
    }

    private boolean answersByItself(PeerState peer) {
        return options.answerAll()
                || peer.key()
                        .filter(key -> gate.contacts().answersAutomatically(peer.name(), key))
                        .isPresent();
    }
}
