package intercom.ui;

import intercom.internal.system.Host;
import java.lang.reflect.Field;
import javafx.beans.InvalidationListener;
import javafx.stage.Window;
import org.slf4j.LoggerFactory;

/**
 * On Linux JavaFX wakes 60 times a second even with nothing on the screen, which is half of what the app costs in the
 * tray. It has no switch for that, so this slows its timer while no window or pop-up shows.
 */
final class IdlePulse {
    private static final int USUAL_MS = 16;
    private static final int IDLE_MS = 1000;

    private boolean idle;

    private IdlePulse() {}

    static void install() {
        if (Host.THIS == Host.LINUX) {
            IdlePulse pulse = new IdlePulse();
            Window.getWindows().addListener((InvalidationListener) changed -> pulse.follow());
        }
    }

    private void follow() {
        if (idle != Window.getWindows().isEmpty()) {
            idle = !idle;
            try {
                restartTimer(idle ? IDLE_MS : USUAL_MS);
            } catch (ReflectiveOperationException | RuntimeException e) {
                LoggerFactory.getLogger(IdlePulse.class).debug("This JavaFX keeps its own pace", e);
            }
        }
    }

    private static void restartTimer(int periodMs) throws ReflectiveOperationException {
        Object toolkit = Class.forName("com.sun.javafx.tk.Toolkit")
                .getMethod("getToolkit")
                .invoke(null);
        Field field = toolkit.getClass().getDeclaredField("pulseTimer");
        field.setAccessible(true);
        var start = field.getType().getMethod("start", int.class);
        field.getType().getMethod("stop").invoke(field.get(toolkit));
        start.invoke(field.get(toolkit), periodMs);
    }
}
