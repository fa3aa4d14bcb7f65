package intercom.net.internal.calling;

import intercom.net.CallState;
import intercom.net.internal.path.SecureLink;

/**
 * Where a call stands.
 *
 * <pre>
 * Dialling --------------------------------+
 *                                          v
 * Identifying -> Ringing -> Accepted -> Unjudged -> Searching -> Connected          any phase -> Over
 * </pre>
 */
sealed interface Phase {
    /** A phase that ends the call if it lasts until its deadline. */
    sealed interface Limited extends Phase {
        long deadlineNanos();
    }

    /** A phase in which the two ends exchange datagrams. */
    sealed interface Linked extends Phase {
        SecureLink link();
    }

    record Dialling(long deadlineNanos) implements Limited {}

    /** An incoming call does not ring until the caller has proven its key. If {@code wanted}, it never will. */
    record Identifying(long deadlineNanos, boolean wanted) implements Limited {}

    /** {@code announced} is what the listener was told, and so the name by which it answers this call. */
    record Ringing(long deadlineNanos, CallState.Incoming announced) implements Limited {}

    /** The server has yet to issue the relay's ticket. */
    record Accepted(long deadlineNanos) implements Limited {}

    /** The link only takes what the peer sends, until there is a verdict on that peer. */
    record Unjudged(long deadlineNanos, SecureLink link, String ticket) implements Limited, Linked {}

    record Searching(long deadlineNanos, SecureLink link) implements Limited, Linked {}

    record Connected(SecureLink link, boolean peerOnServer) implements Linked {}

    record Over() implements Phase {}
}
