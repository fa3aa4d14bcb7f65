package intercom.audio.internal.device;

/** How an open device stands. */
public enum Health {
    RUNNING,
    /** It should be opened again at once, as when the system's default is another device now. */
    STALE,
    /** It was unplugged, or hangs. */
    LOST
}
