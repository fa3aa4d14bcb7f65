package intercom.server.internal.relay;

/** Where an end of a call can be reached: at a UDP address, down a WebSocket, or through another node. */
interface Remote {
    /** May lose the datagram, but never waits. */
    void send(byte[] datagram, int length);

    /** Its ticket is good, on this node or on the one that issued it. */
    default void confirm() {}

    /** The relay has no more use for it. */
    default void dismiss() {}
}
