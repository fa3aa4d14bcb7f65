package intercom.net.internal.calling;

/** Whoever follows one call. A call changes its listener when a caller who waits is added to another group. */
interface CallListener {
    /** The call's state or its peer's key is new. */
    void changed();

    void received(ControlMessage message);
}
