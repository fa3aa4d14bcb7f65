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

/** What the views and the handler of the keys share, beside the list of {@link Shortcut}s. */
public final class Shortcuts {
    public static final KeyCode TALK = KeyCode.SPACE;

    private static final Object SUSPENDED = new Object();

    private Shortcuts() {}

    public static KeyCombination of(KeyCode key) {
        return new KeyCodeCombination(key, SHORTCUT_DOWN);
    }

    public static boolean isTaken(KeyEvent event) {
        return Stream.concat(
                        Stream.of(Shortcut.values()).map(Shortcut::keys),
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
