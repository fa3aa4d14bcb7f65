package intercom.net;

/** Something that a peer can do and release 1 could not. A call uses it only when both ends have it. */
public enum Ability {
    /** Says what it can do, so what it leaves out it truly lacks. */
    STATES_ABILITIES,
    /** Can be asked into a room. */
    ROOMS,
    /** Decodes the codec's second payload format. */
    PAYLOAD_2
}
