package intercom.server.internal.gateway;

import intercom.signal.Outcome;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;

/** Rewords messages for clients of release 1, which drop any whose reason or code they do not know. */
final class ReleaseOne {
    private ReleaseOne() {}

    /** The switches have no default, so that a new constant does not compile until it has a stand-in. */
    static ServerMessage reword(ServerMessage message) {
        if (message instanceof ServerMessage.Ended ended) {
            Outcome known =
                    switch (ended.reason()) {
                        case HANGUP,
                                CANCELLED,
                                DECLINED,
                                DO_NOT_DISTURB,
                                BUSY,
                                NO_ANSWER,
                                GONE,
                                UNKNOWN_NAME,
                                OWN_NAME,
                                TOO_MANY_CALLS -> ended.reason();
                        case UNAVAILABLE, NEEDS_UPDATE, OTHER -> Outcome.GONE;
                    };
            return new ServerMessage.Ended(ended.id(), known, ended.message());
        } else if (message instanceof ServerMessage.Refused refused) {
            Refusal known =
                    switch (refused.code()) {
                        case BAD_MESSAGE, VERSION, PASSWORD, BAD_NAME, NAME_TAKEN, EVICTED, RATE_LIMIT, TIMEOUT ->
                            refused.code();
                        case TOO_MANY_GUESSES -> Refusal.RATE_LIMIT;
                        case UNAVAILABLE, OTHER -> Refusal.TIMEOUT;
                    };
            return new ServerMessage.Refused(known, refused.message());
        } else if (message instanceof ServerMessage.Peers peers) {
            return new ServerMessage.Peers(peers.query(), peers.names(), peers.more(), peers.online());
        }
        return message;
    }
}
