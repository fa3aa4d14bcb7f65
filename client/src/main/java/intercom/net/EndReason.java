package intercom.net;

/** Why a call ended, as seen from this end. */
public enum EndReason {
    /** We hung up an accepted call. */
    HUNG_UP,
    /** The peer hung up an accepted call. */
    PEER_HUNG_UP,
    /** We gave up before the peer answered. */
    CANCELLED,
    /** An incoming call stopped ringing before we answered. */
    MISSED,
    /** The callee declined; the direction tells who that was. */
    DECLINED,
    /** The callee does not want to be disturbed; the direction tells who that is. */
    DO_NOT_DISTURB,
    BUSY,
    NO_ANSWER,
    /** Nobody of that name is online, or it cannot be a name. */
    UNKNOWN_NAME,
    OWN_NAME,
    /** The peer left the server or fell silent. */
    PEER_GONE,
    /** Neither a direct path nor the relay carried packets. */
    NO_PATH,
    /** There was no connection to the server while the call was being set up. */
    OFFLINE,
    /** The handshake failed, or the server refused the call. */
    FAILED,
    /** We refused the peer, because its name is trusted with another key. */
    KEY_CHANGED,
    /** We refused the peer, because only certain others are allowed. */
    NOT_ALLOWED
}
