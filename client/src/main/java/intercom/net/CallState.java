package intercom.net;

import intercom.secure.PeerKey;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the one call of an exchange stands. Like {@link Idle}, {@link Ended} lasts until the next call. */
public sealed interface CallState {
    /** There has been no call yet, or the last one went on as the leg of a room. */
    record Idle() implements CallState {}

    /** We are calling; {@code ringing} once the server has found the peer. */
    record Dialling(String peer, boolean ringing) implements CallState {}

    /**
     * Somebody is calling.
     *
     * @param key proven; null only for a caller that offered no encryption, whose call cannot connect
     * @param invitation the room that the caller says it will ask us into
     * @param canBeAdded whether the caller could join a call or a room that we are in
     */
    record Incoming(String peer, @Nullable PeerKey key, Optional<String> invitation, boolean canBeAdded)
            implements CallState {
        public Incoming(String peer, @Nullable PeerKey key) {
            this(peer, key, Optional.empty(), true);
        }
    }

    /** The call is accepted and the two ends are looking for a path. */
    record Connecting(String peer, Direction direction, PeerKey key) implements CallState {}

    /** Both ends can receive. {@code setup} is the time that this took from accepting. */
    record Connected(String peer, Direction direction, PeerKey key, String safetyCode, PeerLink link, Duration setup)
            implements CallState {}

    /** The message is a sentence for the user. */
    record Ended(String peer, Direction direction, EndReason reason, String message) implements CallState {}

    /** Who placed the call. When two peers call each other at once, it is outgoing for both. */
    enum Direction {
        OUTGOING,
        INCOMING
    }
}
