package intercom.ui.internal.desktop;

import java.io.IOException;
import javafx.scene.input.KeyCode;

/** Hears the keyboard whichever program has the focus. Both methods may block. */
public interface KeyHook {
    /** Told on the hook's own thread, and only of keys that a {@link HotKey} can have. */
    interface Listener {
        void pressed(HotKey keys);

        void released(KeyCode key);
    }

    /** Throws, with a sentence for the user, where the system forbids it. */
    void start(Listener listener) throws IOException;

    void stop();
}
