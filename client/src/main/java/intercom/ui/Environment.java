package intercom.ui;

import intercom.remote.internal.switches.Remotes;
import intercom.ui.internal.desktop.KeyHook;
import intercom.ui.internal.desktop.LoginItem;
import intercom.ui.internal.desktop.NativeKeyHook;
import intercom.ui.internal.desktop.Tray;
import intercom.ui.internal.kit.FileDialogs;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;

/**
 * The parts of the desktop that the window uses, and that tests stand in for.
 *
 * @param screenReader whether one is reading the window
 * @param workArea the screen that the window is on, without its task bars, in the window's own units
 * @param remotes empty for a window whose phone belongs to a command or another program
 */
record Environment(
        FileDialogs dialogs,
        Tray tray,
        KeyHook keyHook,
        LoginItem loginItem,
        BooleanSupplier screenReader,
        Supplier<Rectangle2D> workArea,
        Optional<Remotes> remotes) {
    static Environment real(Stage stage, Tray tray, Optional<Remotes> remotes) {
        return new Environment(
                FileDialogs.of(stage),
                tray,
                new NativeKeyHook(),
                LoginItem.ofThisProgram(),
                Platform::isAccessibilityActive,
                () -> workAreaOf(stage),
                remotes);
    }

    private static Rectangle2D workAreaOf(Stage stage) {
        List<Screen> under = Double.isNaN(stage.getX())
                ? List.of()
                : Screen.getScreensForRectangle(stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight());
        return (under.isEmpty() ? Screen.getPrimary() : under.get(0)).getVisualBounds();
    }
}
