package intercom.signal;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** Why the server kept somebody out of a room. In JSON the name is in lower case. */
public enum RoomRefusal {
    /** To a client without channels, or from such a server. */
    FULL("The room %s is full: it holds " + Protocol.ROOM_SIZE + " people."),
    PASSWORD("The password for the room %s is missing or wrong."),
    /** Whoever gives a password expects the room to be closed to others. */
    NOT_LOCKED("The room %s is already open without a password; join without one, or choose another name."),
    TOO_OFTEN("Too many attempts to join rooms; wait a moment before joining %s."),
    UNAVAILABLE("The server cannot use its directory (Redis) just now, so %s cannot be joined; try again shortly."),
    /** Stands for any reason that a later release added. It is never sent. */
    @JsonEnumDefaultValue
    OTHER("The server keeps you out of %s for a reason that this version does not know; try again, or update."),
    /** This and the following are sent only to clients with channels. */
    FULL_LARGE("The room %s is full: it holds " + Protocol.LARGE_ROOM_SIZE + " people."),
    FULL_WITH_OLDER("The room %s is full: it holds only " + Protocol.ROOM_SIZE
            + " people while a member has an older Intercom or server."),
    TOO_MANY_ROOMS("You are in " + Protocol.MAX_ROOMS + " rooms already; leave one before joining %s."),
    OLDER_NODE("Part of the server is older, and allows one room at a time; leave yours before joining %s.");

    private final String sentence;

    RoomRefusal(String sentence) {
        this.sentence = sentence;
    }

    /** The sentence for the user. */
    public String describe(String room) {
        return sentence.replace("%s", room);
    }
}
