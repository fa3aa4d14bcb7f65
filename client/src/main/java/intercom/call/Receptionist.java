package intercom.call;

import intercom.call.Admission.Ruling;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import intercom.settings.Contacts;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Meets each call as the {@link Admission} and the user's settings say, and knows whether its peer may hear us. It
 * learns of a call's states late, so whatever it tells the line names the call or the key that it is meant for.
 */
final class Receptionist {
    /** The verbs of an exchange that it needs. */
    interface Switch {
        void accept(CallState.Incoming call);

        void decline(CallState.Incoming call);

        void declineDoNotDisturb(CallState.Incoming call);

        void hangUpOn(PeerKey peer);
    }

    /** What has been decided about one call. None of it outlives the call. */
    private static final class Visit {
        boolean rings;
        boolean unattended;
        boolean held;
        boolean letInOnce;

        @Nullable
        Refused refused;
    }

    private record Refused(Counterpart peer, Ruling ruling) {
        CallState.Ended explain(CallState.Ended end) {
            boolean changed = ruling == Ruling.REFUSE_CHANGED_KEY;
            String why = changed ? " has a different key than before" : " is not among those allowed";
            return new CallState.Ended(
                    end.peer(),
                    end.direction(),
                    changed ? EndReason.KEY_CHANGED : EndReason.NOT_ALLOWED,
                    "Refused: " + peer.name() + " with the key " + peer.key().hex() + why + ".");
        }
    }

    private final Phone.Options options;
    private final Supplier<ServerAddress> server;
    private Switch line;
    private boolean forMember;
    private boolean roomIsUnattended;
    private CallState shown = new CallState.Idle();
    private Visit visit = new Visit();

    Receptionist(Phone.Options options, Supplier<ServerAddress> server, Switch line) {
        this.options = options;
        this.server = server;
        this.line = line;
    }

    /**
     * From now on its calls are the legs to one member of a room, which do not ring. In a room that was entered with nobody
     * asked, no key is trusted on first meeting.
     */
    Receptionist forMember(Switch member, boolean unattended) {
        line = member;
        forMember = true;
        roomIsUnattended = unattended;
        return this;
    }

    /** Takes the call's next state, and returns the one to show. A call that was refused is never shown to connect. */
    CallState follow(CallState next) {
        if (next instanceof CallState.Ended ended) {
            shown = visit.refused == null ? ended : visit.refused.explain(ended);
            visit = new Visit();
            return shown;
        }
        Counterpart.of(next).ifPresent(this::judge);
        if (next instanceof CallState.Incoming incoming) {
            meet(incoming);
        } else if (visit.refused != null) {
            return shown;
        } else if (next instanceof CallState.Connected call && isFirstMeeting(call)) {
            trustKey(call);
        }
        shown = next;
        return shown;
    }

    /** Judges the call again, since keys may be trusted and forgotten while it lasts. */
    void review() {
        Counterpart.of(shown).ifPresent(this::judge);
    }

    /** Whether the peer of the call that is shown may be sent sound. */
    boolean mayHear() {
        return shown instanceof CallState.Connected && visit.refused == null && !visit.held;
    }

    boolean rings() {
        return shown instanceof CallState.Incoming && visit.rings;
    }

    /** Whether the call was answered without anybody being asked. */
    boolean isUnattended() {
        return visit.unattended;
    }

    boolean keyChanged() {
        return keyChanged(shown);
    }

    boolean keyChanged(CallState call) {
        return Counterpart.of(call)
                .filter(peer -> options.admission().keyChanged(peer.name(), peer.key(), contacts()))
                .isPresent();
    }

    /** Whether a second caller is announced. If not, it has been declined. */
    boolean letsWait(CallState.Incoming call) {
        if (options.profile().settings().get().doNotDisturb()) {
            line.declineDoNotDisturb(call);
            return false;
        }
        boolean refused = Counterpart.of(call)
                .filter(peer -> options.admission()
                        .judge(peer.name(), peer.key(), contacts())
                        .refuses())
                .isPresent();
        if (refused) {
            line.decline(call);
        }
        return !refused;
    }

    void trustKey(CallState call) {
        Counterpart.of(call).ifPresent(peer -> updateContacts(contacts -> contacts.withKey(peer.name(), peer.key())));
    }

    void letInOnce(CallState.Connected call) {
        visit.letInOnce |= call.equals(shown);
    }

    Contacts contacts() {
        return options.profile().addressBook().on(server.get());
    }

    void updateContacts(UnaryOperator<Contacts> change) {
        options.profile().addressBook().update(server.get(), change);
    }

    private void judge(Counterpart peer) {
        Contacts contacts = contacts();
        Ruling ruling = options.admission().judge(peer.name(), peer.key(), contacts);
        if (ruling.refuses() && visit.refused == null) {
            visit.refused = new Refused(peer, ruling);
            line.hangUpOn(peer.key());
        }
        // Forgetting the old key is not a decision for the new one.
        boolean stillInDoubt = visit.held && contacts.get(peer.name()).key().isEmpty();
        visit.held = !visit.letInOnce && (ruling == Ruling.HOLD || stillInDoubt);
    }

    private void meet(CallState.Incoming call) {
        if (visit.refused != null) {
            return;
        }
        PeerKey key = call.key();
        if (forMember) {
            line.accept(call);
        } else if (options.profile().settings().get().doNotDisturb()) {
            line.declineDoNotDisturb(call);
        } else if (options.answerAll() || (key != null && contacts().answersAutomatically(call.peer(), key))) {
            visit.unattended = true;
            line.accept(call);
        } else {
            visit.rings = true;
        }
    }

    /** A name's first key is trusted when a person makes or takes the call; a later one only when they say so. */
    private boolean isFirstMeeting(CallState.Connected call) {
        return !visit.unattended
                && !roomIsUnattended
                && !visit.held
                && contacts().get(call.peer()).key().isEmpty();
    }
}
