package intercom.net.internal.calling;

import intercom.net.CallState;

/** Whoever follows one call. A call changes its audience when it stops waiting, or becomes the leg of a room. */
interface Audience {
    void publish(CallState state);

    /** The peer wants the call to go on in a room. It asks until we are there. */
    default void askedIntoRoom(CallState.Connected call) {}
}
