package intercom.net.internal.calling;

import intercom.secure.PeerKey;
import intercom.secure.Secrets;
import intercom.signal.Purpose;
import intercom.signal.ServerMessage;
import org.jspecify.annotations.Nullable;

/**
 * What is settled about a call before its first message.
 *
 * @param id a call that takes a lost one's place has that one's id, and a number after a tilde
 * @param purpose null for a call that is not a side call
 * @param pinned the only key that the peer may have, if there is one
 */
record CallTerms(
        String id, @Nullable Purpose purpose, @Nullable PeerKey pinned) {

    static CallTerms fresh(@Nullable Purpose purpose) {
        return new CallTerms(Secrets.token(), purpose, null);
    }

    static CallTerms of(ServerMessage.Incoming offer) {
        return new CallTerms(offer.id(), offer.purpose(), null);
    }

    /** The id of the call that this one continues, or else its own. */
    String firstId() {
        int tilde = id.indexOf('~');
        return tilde < 0 ? id : id.substring(0, tilde);
    }

    boolean isRedial() {
        return !id.equals(firstId());
    }

    CallTerms redial(int attempt, PeerKey key) {
        return new CallTerms(firstId() + "~" + attempt, purpose, key);
    }

    CallTerms pinnedTo(PeerKey key) {
        return new CallTerms(id, purpose, key);
    }
}
