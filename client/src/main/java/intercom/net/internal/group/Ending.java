package intercom.net.internal.group;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.secure.PeerKey;
import intercom.signal.Outcome;

/** Why a call or a group has ended. */
public record Ending(EndReason reason, Message message) {
    public static final Ending HUNG_UP = of(EndReason.HUNG_UP, MessageCode.HUNG_UP);

    public static Ending of(EndReason reason, MessageCode code, Object... arguments) {
        return new Ending(reason, code.with(arguments));
    }

    /** We turned the call away in this manner. */
    public static Ending declined(Outcome how, String peer) {
        EndReason reason = how == Outcome.DO_NOT_DISTURB ? EndReason.DO_NOT_DISTURB : EndReason.DECLINED;
        return how == Outcome.BUSY ? missed(peer) : of(reason, MessageCode.DECLINED, peer);
    }

    /** Our rules turned the peer away. */
    public static Ending refused(Permit permit, String peer, PeerKey key) {
        return switch (permit.verdict()) {
            case REFUSED_CHANGED_KEY -> of(EndReason.KEY_CHANGED, MessageCode.REFUSED_CHANGED_KEY, peer, key.hex());
            case REFUSED_UNTIL_APPROVED ->
                of(
                        EndReason.NOT_ALLOWED,
                        MessageCode.REFUSED_UNTIL_APPROVED,
                        peer,
                        key.hex(),
                        ApprovalCode.print(permit.code()));
            default -> of(EndReason.NOT_ALLOWED, MessageCode.REFUSED_STRANGER, peer, key.hex());
        };
    }

    /** Adds the code to a decline. Whether a person or a rule declined is the peer's secret, so each gets it. */
    public Ending showingCode(Permit permit) {
        return reason == EndReason.DECLINED && !permit.code().isEmpty()
                ? of(reason, MessageCode.DECLINED_WITH_CODE, message.text(), ApprovalCode.print(permit.code()))
                : this;
    }

    public static Ending missed(String peer) {
        return of(EndReason.MISSED, MessageCode.MISSED, peer);
    }

    public static Ending offline(String peer) {
        return of(EndReason.OFFLINE, MessageCode.CALL_NEEDS_SERVER, peer);
    }

    /** The peer or the server ended a call that we wanted. */
    public static Ending by(Outcome outcome, String peer) {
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
        MessageCode code = reason == EndReason.PEER_HUNG_UP ? MessageCode.CALL_ENDED : MessageCode.CALL_FAILED;
        return of(reason, code, outcome.describe(peer));
    }

    /** Whether it ended in any other way than that one of the ends hung up on a working call. */
    public boolean isFailure() {
        return message.code() == MessageCode.ENDED_IN_OUTAGE
                || (reason != EndReason.HUNG_UP && reason != EndReason.PEER_HUNG_UP && reason != EndReason.CANCELLED);
    }

    public CallState.Ended state(String peer, CallState.Direction direction) {
        return new CallState.Ended(peer, direction, reason, message.text());
    }
}
