package intercom.ui;

import com.sun.glass.ui.Application;
import intercom.call.Phone;
import intercom.internal.system.Host;
import intercom.internal.system.SingleInstance;
import intercom.net.Invitation;
import intercom.remote.internal.switches.Remotes;
import intercom.ui.internal.desktop.AwtTray;
import intercom.ui.internal.desktop.LatinKeys;
import intercom.ui.internal.desktop.MacRequests;
import intercom.ui.internal.desktop.Tray;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;

/**
 * Starts JavaFX and shows the app's one window.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Window {
    /** Held here, as java.util.logging forgets the filter of a logger that nobody holds. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private static final CompletableFuture<Void> CLOSED = new CompletableFuture<>();

    private Window() {}

    /** Whether this machine seems to have a screen. */
    public static boolean isAvailable() {
        String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        return system.contains("mac")
                || system.contains("windows")
                || !Objects.toString(System.getenv("DISPLAY"), "").isEmpty();
    }

    /**
     * Returns when the user has closed the window. It can be called once in a process.
     *
     * @throws IllegalStateException with a sentence for the user if no window can be opened
     */
    public static void show(Phone phone) {
        run(phone, Optional.empty(), Tray.NONE, Frame::open);
    }

    /** Like {@link #show}, with an icon in the tray, where the app can outlast its window. Returns when the user quits. */
    public static void showWithTray(Phone phone) {
        showWithTray(phone, Optional.empty());
    }

    /** Follows the invitation once the window is there to ask for its room's password. */
    public static void showWithTray(Phone phone, Optional<Invitation> invitation) {
        run(phone, Optional.empty(), new AwtTray(), frame -> open(frame, invitation, false));
    }

    /** Like {@link #showWithTray}, and comes forward at each later launch, with the invitation that it brings. {@code ownRequest} is this launch's, or empty. */
    public static void showAllDay(
            Phone phone,
            Remotes remotes,
            Optional<Invitation> invitation,
            boolean inTray,
            String ownRequest,
            SingleInstance instance) {
        try {
            run(phone, Optional.of(remotes), new AwtTray(), frame -> {
                open(frame, invitation, inTray);
                if (!ownRequest.isEmpty()) {
                    frame.openWith(ownRequest);
                }
                instance.serve(request -> Platform.runLater(() -> frame.launchedAgain(request)));
            });
        } finally {
            instance.stopServing();
        }
    }

    private static void open(Frame frame, Optional<Invitation> invitation, boolean inTray) {
        if (Host.THIS == Host.MAC) {
            // The command's shutdown hook hangs up and saves.
            frame.macRequests(() -> System.exit(0)).install(MacRequests::addToDelegate);
        }
        if (inTray && invitation.isEmpty()) {
            frame.openInTray();
        } else {
            frame.open();
            invitation.ifPresent(frame::follow);
        }
    }

    private static void run(Phone phone, Optional<Remotes> remotes, Tray tray, Consumer<Frame> opener) {
        start(() -> {
            try {
                Platform.setImplicitExit(false);
                if (Host.THIS == Host.LINUX) {
                    // A dock finds the menu entry, and so the icon, by this name. It would be "java".
                    Application.GetApplication().setName("intercom");
                }
                IdlePulse.install();
                LatinKeys.install();
                Stage stage = new Stage();
                opener.accept(new Frame(stage, phone, Environment.real(stage, tray, remotes), Window::close));
            } catch (RuntimeException | LinkageError e) {
                CLOSED.completeExceptionally(e);
            }
        });
        try {
            CLOSED.join();
        } catch (CompletionException e) {
            throw new IllegalStateException("The window could not be built: " + e.getCause(), e);
        } finally {
            Platform.exit();
        }
    }

    /** Makes {@link #show} close the window and return. Any thread may call this, also beforehand. */
    public static void close() {
        CLOSED.complete(null);
    }

    private static void start(Runnable opener) {
        // JavaFX works from the class path, and says on every start that it would rather not.
        JAVAFX_LOG.setFilter(
                entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
        // With more moving parts than this number, by default 6, JavaFX also paints all that lies between them.
        System.getProperties().putIfAbsent("prism.dirtyregioncount", "15");
        try {
            Platform.startup(opener);
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException(
                    "The window cannot be opened, as " + likelyCause(Host.THIS, System.getProperty("os.arch", ""))
                            + "; without one, use 'intercom call', 'intercom listen' or 'intercom demo --headless'.",
                    e);
        }
    }

    static String likelyCause(Host host, String processor) {
        if (host == Host.WINDOWS && processor.equals("aarch64")) {
            return "it needs an x64 Java, which Windows on ARM also runs";
        }
        return host == Host.LINUX
                ? "there is no display or GTK 3 is missing"
                : "there is no desktop or JavaFX did not load";
    }
}
