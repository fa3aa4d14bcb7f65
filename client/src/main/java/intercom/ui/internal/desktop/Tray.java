package intercom.ui.internal.desktop;

import intercom.ui.internal.kit.Action;
import java.util.List;
import java.util.function.Consumer;

/** The app's icon in the desktop's tray. It is used, and calls back, on the JavaFX thread. */
public interface Tray extends AutoCloseable {
    /** For a desktop without one. */
    Tray NONE = new Tray() {
        @Override
        public void open(Consumer<Boolean> presence) {}

        @Override
        public void show(Look look, String status, List<Action> menu) {}

        @Override
        public void close() {}
    };

    /** The states that the icon tells apart. */
    enum Look {
        OFFLINE,
        READY,
        UNDISTURBED,
        RINGING,
        IN_CALL,
        MUTED
    }

    /** {@code presence} is told once the icon is in a tray, and whenever that tray goes or returns. */
    void open(Consumer<Boolean> presence);

    /** A click on the icon does the menu's first action. */
    void show(Look look, String status, List<Action> menu);

    @Override
    void close();
}
