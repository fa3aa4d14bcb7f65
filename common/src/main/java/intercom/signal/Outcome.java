package intercom.signal;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** Why the server ended or refused a call. In JSON the name is in lower case. */
public enum Outcome {
    HANGUP("%s hung up."),
    CANCELLED("%s stopped calling."),
    DECLINED("%s declined the call."),
    DO_NOT_DISTURB("%s does not want to be disturbed; try again later."),
    BUSY("%s is busy in another call; try again later."),
    NO_ANSWER("%s did not answer; try again later."),
    GONE("%s is gone: their connection to the server was lost."),
    UNKNOWN_NAME("Nobody named %s is online; check the name against the list of peers."),
    OWN_NAME("%s is your own name; call somebody else."),
    TOO_MANY_CALLS("Too many calls in one minute; wait a moment before calling %s."),
    /** Stands for any reason that a later release added. It is never sent. */
    @JsonEnumDefaultValue
    OTHER("The server ended the call with %s for a reason that this version does not know; try again, or update."),
    /** Never sent to release 1. */
    UNAVAILABLE("The server cannot use its directory (Redis) just now, so %s cannot be reached; try again shortly."),
    /** Only for a call into a room, so never sent to release 1. */
    NEEDS_UPDATE("%s has an older Intercom, and rooms need a newer version. Calls between two still work.");

    private final String sentence;

    Outcome(String sentence) {
        this.sentence = sentence;
    }

    /** The sentence for the user, about the other end of the call. */
    public String describe(String peer) {
        return sentence.replace("%s", peer);
    }
}
