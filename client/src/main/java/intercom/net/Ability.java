package intercom.net;

/** Something that a peer can do and release 1 could not. A call uses it only when both ends have it. */
public enum Ability {
    /** Says what it can do, so what it leaves out it truly lacks. */
    STATES_ABILITIES,
    /** Can be asked into a room. */
    ROOMS,
    /** Decodes the codec's second payload format. */
    PAYLOAD_2,
    /** Plays silence where chunks were left out on purpose. */
    PAUSES,
    /** Asks for the repair that it wants, and sends what it is asked for. */
    REPAIR_REQUESTS,
    /** Takes payloads that are padded to one size. */
    PADDING,
    /** Has the reliable channel for control messages. */
    CONTROL,
    /** Reports the delay of what it hears stage by stage. */
    DELAY_STAGES,
    /** Decodes the codec's third payload format. */
    PAYLOAD_3,
    /** Can share one leg among several rooms, and knows of text, call lights and calls that come back. */
    CHANNELS
}
