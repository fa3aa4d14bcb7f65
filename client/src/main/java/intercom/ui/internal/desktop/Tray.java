package intercom.ui.internal.desktop;

import intercom.ui.internal.kit.Action;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The app's icon in the desktop's tray. It is used, and calls back, on the JavaFX thread. */
public interface Tray extends AutoCloseable {
    /** How long a tray may take to appear, since at login the desktop is still starting too. */
    Duration PATIENCE = Duration.ofSeconds(10);

    /** For a desktop without one. */
    Tray NONE = new Tray() {
        @Override
        public void open(Consumer<Boolean> presence) {}

        @Override
        public void show(Look look, String status, List<Action> menu) {}

        @Override
        public void tell(String message) {}

        @Override
        public void close() {}
    };

    /** The states that the icon tells apart. */
    enum Look {
        OFFLINE,
        READY,
        UNDISTURBED,
        MISSED,
        RINGING,
        IN_CALL,
        TALKING,
        MUTED,
        MONITORING,
        /** Somebody monitors us. */
        OVERHEARD,
        ALARM
    }

    /** {@code presence} is told once the icon is in a tray, and whenever that tray goes or returns. */
    void open(Consumer<Boolean> presence);

    /** A click on the icon does the menu's first action. */
    void show(Look look, String status, List<Action> menu);

    /** Shows a notification of the system's own. */
    void tell(String message);

    @Override
    void close();
}
