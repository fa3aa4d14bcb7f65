package intercom.call.internal.group;

import intercom.call.Phone;
import intercom.call.internal.control.Duties;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.GroupState.PeerState;
import intercom.net.internal.group.Job;
import intercom.net.internal.line.Line;
import intercom.signal.Outcome;
import java.util.function.Consumer;
import java.util.function.Supplier;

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
    private final Supplier<Duties> duties;

    /** Apart, so that strangers cannot use up what the trusted may send. */
    private final AnnouncementRate played = new AnnouncementRate();

    private final AnnouncementRate asked = new AnnouncementRate();

    Answering(Phone.Options options, AdmissionGate gate, Consumer<Line.Verb> line, Supplier<Duties> duties) {
        this.duties = duties;
        this.options = options;
        this.gate = gate;
        this.line = line;
    }

    /** The peer has been judged. The line declines one that is refused, and a leg from a member of a room never rings. */
    Answer meet(GroupState group, PeerState peer, CallState.Incoming call, long atNanos) {
        if (peer.permit().verdict().refuses()) {
            return Answer.DEALT_WITH;
        } else if (group.room().isPresent()) {
            line.accept((calls, nowNanos) -> calls.accept(call, nowNanos));
            return Answer.DEALT_WITH;
        } else if (options.profile().settings().get().doNotDisturb()) {
            return decline(call, Outcome.DO_NOT_DISTURB);
        }
        boolean announcement = group.job() == Job.ANNOUNCED;
        boolean byItself = !group.waiting() && (answersByItself(peer) || (announcement && mayAnnounce(peer)));
        if (announcement && !(byItself ? played : asked).allowsAnother(atNanos)) {
            return decline(call, Outcome.BUSY);
        } else if (byItself) {
            line.accept((calls, nowNanos) -> calls.acceptUnattended(call, nowNanos));
            return Answer.ANSWERED_UNATTENDED;
        }
        return group.job() == Job.TALK || duties.get().asksUser() ? Answer.RINGS : decline(call, Outcome.DECLINED);
    }

    private Answer decline(CallState.Incoming call, Outcome how) {
        line.accept((calls, nowNanos) -> calls.decline(call, how));
        return Answer.DEALT_WITH;
    }

    /** An announcement opens no microphone, so a key that is trusted, or on the list of guests, is enough. */
    private boolean mayAnnounce(PeerState peer) {
        return gate.hasGuestList()
                || (peer.key().isPresent()
                        && peer.key().equals(gate.contacts().get(peer.name()).trustedKey()));
    }

    private boolean answersByItself(PeerState peer) {
        return options.answerAll()
                || peer.key()
                        .filter(key -> gate.contacts().answersAutomatically(peer.name(), key))
                        .isPresent();
    }
}
