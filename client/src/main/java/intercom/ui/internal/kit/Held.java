package intercom.ui.internal.kit;

/** Something that goes on while a button or a key is down. */
public interface Held {
    static Held of(Runnable press, Runnable release) {
        return new Held() {
            @Override
            public void press() {
                press.run();
            }

            @Override
            public void release() {
                release.run();
            }
        };
    }

    void press();

    void release();

    /** The key was lost, not let go: this must not count as a tap. */
    default void cancel() {
        release();
    }

    /** Whether a tap leaves it on. */
    default boolean latches() {
        return false;
    }
}
