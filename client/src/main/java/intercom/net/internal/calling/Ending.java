package intercom.net.internal.calling;

import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.signal.Outcome;

/** Why a call ends, and the sentence that says so, with {@code %s} for the peer's name. */
record Ending(EndReason reason, String sentence) {
    static final Ending HUNG_UP = new Ending(EndReason.HUNG_UP, "You hung up.");
    static final Ending CANCELLED = new Ending(EndReason.CANCELLED, "You cancelled the call to %s.");
    static final Ending MISSED = new Ending(EndReason.MISSED, "Missed a call from %s.");
    static final Ending OFFLINE = new Ending(
            EndReason.OFFLINE, "Cannot call %s without a connection to the server; try again once you are online.");
    static final Ending SILENCE =
            new Ending(EndReason.PEER_GONE, "%s is gone: the connection was lost. Check the network and call again.");
    static final Ending NO_PATH = new Ending(
            EndReason.NO_PATH,
            "No path to %s works, not even the relay; check that firewalls let UDP or a second WebSocket reach the server.");
    static final Ending NO_ENCRYPTION = new Ending(
            EndReason.FAILED, "Could not set up encryption with %s; check that they use Intercom, and call again.");

    /** We turned the call away in this manner. */
    static Ending declined(Outcome how) {
        EndReason reason = how == Outcome.DO_NOT_DISTURB ? EndReason.DO_NOT_DISTURB : EndReason.DECLINED;
        return how == Outcome.BUSY ? MISSED : new Ending(reason, "You declined the call from %s.");
    }

    /** The peer or the server ended a call that we wanted. */
    static Ending of(Outcome outcome) {
        EndReason reason =
                switch (outcome) {
                    case HANGUP, CANCELLED -> EndReason.PEER_HUNG_UP;
                    case DECLINED -> EndReason.DECLINED;
                    case DO_NOT_DISTURB -> EndReason.DO_NOT_DISTURB;
                    case BUSY -> EndReason.BUSY;
                    case NO_ANSWER -> EndReason.NO_ANSWER;
                    case GONE -> EndReason.PEER_GONE;
                    case UNKNOWN_NAME -> EndReason.UNKNOWN_NAME;
                    case OWN_NAME -> EndReason.OWN_NAME;
                    case TOO_MANY_CALLS, UNAVAILABLE, NEEDS_UPDATE, OTHER -> EndReason.FAILED;
                };
        return new Ending(reason, outcome.describe("%s"));
    }

    CallState.Ended state(String peer, CallState.Direction direction) {
        return new CallState.Ended(peer, direction, reason, sentence.replace("%s", peer));
    }
}
