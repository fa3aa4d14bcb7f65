package intercom.ui.internal.desktop;

import com.sun.glass.ui.Application;
import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import intercom.internal.system.NativeLibraries;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What macOS asks of an app. JavaFX answers Quit and logging out by closing the windows and saying no, which only sends this
 * app to the tray, and it ignores a click on the Dock icon.
 *
 * @param quit returns whether the app has closed, and has not asked the user first
 * @param exit ends the process without returning, so that macOS never gets JavaFX's no
 */
public record MacRequests(Runnable show, BooleanSupplier quit, Runnable exit) {
    /** The application delegate's method for a click on the Dock icon. */
    public interface Reopen extends Callback {
        byte invoke(@Nullable Pointer self, @Nullable Pointer selector, @Nullable Pointer app, byte hasWindows);
    }

    /** Held, as JNA frees a callback that nobody holds. */
    @SuppressWarnings("UnusedVariable")
    private static @Nullable Reopen installed;

    /** For the JavaFX thread. {@code dock} takes the method to add to the delegate. */
    public void install(Consumer<Reopen> dock) {
        Application.GetApplication().setEventHandler(new Application.EventHandler() {
            @Override
            public void handleQuitAction(Application app, long time) {
                if (quit.getAsBoolean()) {
                    exit.run();
                }
            }
        });
        dock.accept((self, selector, app, hasWindows) -> {
            Platform.runLater(show);
            return 0; // macOS need do nothing more.
        });
    }

    public static void addToDelegate(Reopen reopen) {
        installed = reopen;
        try {
            NativeLibrary objc = NativeLibraries.open("objc");
            Pointer delegate = objc.getFunction("objc_getClass").invokePointer(new Object[] {"GlassApplication"});
            Pointer selector = objc.getFunction("sel_registerName")
                    .invokePointer(new Object[] {"applicationShouldHandleReopen:hasVisibleWindows:"});
            objc.getFunction("class_addMethod").invokeVoid(new Object[] {delegate, selector, reopen, "c@:@c"});
        } catch (LinkageError e) {
            LoggerFactory.getLogger(MacRequests.class).debug("The Dock icon will do nothing", e);
        }
    }
}
