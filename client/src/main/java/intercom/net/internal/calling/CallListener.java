package intercom.net.internal.calling;

/** Whoever follows one call. A leg that serves several rooms has one in each. */
interface CallListener {
    /** The call's state or its peer's key is new. */
    void changed();

    void received(ControlMessage message);
}
