package intercom.call;

/** Something that the user should know, in a sentence. It stands until its cause is gone or it is dismissed. */
public record Notice(Topic topic, Severity severity, String message) {
    /** There is at most one notice on each topic. */
    public enum Topic {
        MICROPHONE,
        LOUDSPEAKER,
        ECHO_CANCELLER,
        PLAYING,
        RECORDING,
        HOSTING,
        STORAGE,
        SOUND_SYSTEM,
        /** Never posted: echo cancellation costs nothing when there is no echo. */
        NO_ECHO,
        MEASUREMENT,
        CHIME,
        /** Somebody could not be added to the call or did not come, or a room is not as it was asked for. */
        ADDING,
        /** The room of an invitation was not reached. */
        INVITATION
    }

    /** How much it matters. */
    public enum Severity {
        INFO,
        /** The call goes on, with something missing. */
        WARNING,
        /** What the user asked for failed. */
        ERROR
    }
}
