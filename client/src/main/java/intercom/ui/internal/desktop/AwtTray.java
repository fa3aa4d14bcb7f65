package intercom.ui.internal.desktop;

import intercom.internal.system.Host;
import intercom.internal.threads.Daemons;
import intercom.ui.internal.kit.Action;
import java.awt.AWTError;
import java.awt.AWTException;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.SystemTray;
import java.awt.TrayIcon;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The real tray, which JavaFX lacks and AWT has. All that touches AWT runs on AWT's thread. */
public final class AwtTray implements Tray {
    private static final long BETWEEN_LOOKS_NANOS = 500_000_000;

    private record Shown(Look look, String status, List<Action> menu) {}

    private volatile Shown wanted = new Shown(Look.OFFLINE, "", List.of());
    private volatile @Nullable TrayIcon icon;

    /** Make it before JavaFX starts: on X11, AWT would otherwise take the handling of errors from GTK. */
    public AwtTray() {
        // The commands without a window keep AWT off the screen.
        System.setProperty("java.awt.headless", "false");
        if (Host.THIS == Host.LINUX) {
            attempt(GraphicsEnvironment::getLocalGraphicsEnvironment);
        }
    }

    /** The rest of AWT takes a moment to load, and the window does not wait for it. */
    @Override
    public void open(Consumer<Boolean> presence) {
        Runnable adding = () -> {
            if (awaitTray()) {
                EventQueue.invokeLater(() -> add(there -> Platform.runLater(() -> presence.accept(there))));
            }
        };
        Daemons.create("tray", () -> attempt(adding)).start();
    }

    @Override
    public void show(Look look, String status, List<Action> menu) {
        wanted = new Shown(look, status, menu);
        if (icon != null) {
            EventQueue.invokeLater(this::refresh);
        }
    }

    @Override
    public void tell(String message) {
        TrayIcon added = icon;
        if (added != null) {
            EventQueue.invokeLater(() -> added.displayMessage("Intercom", message, TrayIcon.MessageType.NONE));
        }
    }

    private static boolean awaitTray() {
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!SystemTray.isSupported() && System.nanoTime() - deadlineNanos < 0) {
            LockSupport.parkNanos(BETWEEN_LOOKS_NANOS);
        }
        return SystemTray.isSupported();
    }

    private void add(Consumer<Boolean> presence) {
        try {
            SystemTray tray = SystemTray.getSystemTray();
            TrayIcon added =
                    new TrayIcon(TrayPictures.of(wanted.look(), tray.getTrayIconSize().height), "", new PopupMenu());
            added.setImageAutoSize(true);
            added.addMouseListener(new MouseAdapter() {
                @Override
                public void mouseClicked(MouseEvent event) {
                    if (event.getButton() == MouseEvent.BUTTON1) {
                        wanted.menu().stream().findFirst().map(Action::run).ifPresent(Platform::runLater);
                    }
                }
            });
            tray.add(added);
            tray.addPropertyChangeListener("systemTray", change -> presence.accept(change.getNewValue() != null));
            icon = added;
            refresh();
            presence.accept(true);
        } catch (AWTException | UnsupportedOperationException e) {
            giveUp(e);
        }
    }

    private void refresh() {
        TrayIcon added = icon;
        Shown now = wanted;
        if (added != null) {
            added.setImage(TrayPictures.of(now.look(), added.getSize().height));
            added.setToolTip("Intercom: " + now.status());
            PopupMenu menu = added.getPopupMenu();
            menu.removeAll();
            for (Action action : now.menu()) {
                MenuItem item = new MenuItem(action.name());
                item.addActionListener(event -> Platform.runLater(action.run()));
                menu.add(item);
            }
        }
    }

    private static void attempt(Runnable step) {
        try {
            step.run();
        } catch (AWTError | LinkageError | UnsupportedOperationException e) {
            giveUp(e);
        }
    }

    private static void giveUp(Throwable why) {
        LoggerFactory.getLogger(AwtTray.class).debug("There is no tray", why);
    }

    @Override
    public void close() {
        TrayIcon added = icon;
        icon = null;
        if (added != null) {
            EventQueue.invokeLater(() -> {
                if (SystemTray.isSupported()) {
                    SystemTray.getSystemTray().remove(added);
                }
            });
        }
    }
}
