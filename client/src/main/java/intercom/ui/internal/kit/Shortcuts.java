package intercom.ui.internal.kit;

import static javafx.scene.input.KeyCombination.SHORTCUT_DOWN;

import intercom.ui.internal.model.Page;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;

/** Which key does what: for the views that name the keys, and for the handler that acts on them. */
public final class Shortcuts {
    public static final KeyCombination DIAL = of(KeyCode.L);
    public static final KeyCombination ACCEPT = of(KeyCode.Y);
    public static final KeyCombination END = of(KeyCode.E);
    public static final KeyCombination MUTE = of(KeyCode.M);
    public static final KeyCombination VIEW = of(KeyCode.D);
    public static final KeyCombination QUIT = of(KeyCode.Q);
    public static final KeyCombination HELP = new KeyCodeCombination(KeyCode.F1);
    public static final KeyCode TALK = KeyCode.SPACE;

    private static final Object SUSPENDED = new Object();

    private Shortcuts() {}

    public static KeyCombination of(KeyCode key) {
        return new KeyCodeCombination(key, SHORTCUT_DOWN);
    }

    public static boolean isTaken(KeyEvent event) {
        return Stream.concat(
                        Stream.of(DIAL, ACCEPT, END, MUTE, VIEW, QUIT, HELP),
                        Page.TABS.stream().map(page -> of(page.key())))
                .anyMatch(keys -> keys.match(event));
    }

    /** Lets a control have every key while it has the focus. */
    public static void suspendFor(Node control, boolean suspended) {
        control.getProperties().put(SUSPENDED, suspended);
    }

    public static boolean areSuspendedFor(@Nullable Node control) {
        return control != null && Boolean.TRUE.equals(control.getProperties().get(SUSPENDED));
    }
}
