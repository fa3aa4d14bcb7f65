package intercom.ui.internal.kit;

import static javafx.scene.input.KeyCombination.SHORTCUT_DOWN;

import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;

/** Which key does what: for the views that name the keys, and for the handler that acts on them. */
public final class Shortcuts {
    public static final KeyCombination DIAL = of(KeyCode.L);
    public static final KeyCombination ACCEPT = of(KeyCode.Y);
    public static final KeyCombination END = of(KeyCode.E);
    public static final KeyCombination MUTE = of(KeyCode.M);
    public static final KeyCode TALK = KeyCode.SPACE;

    private Shortcuts() {}

    public static KeyCombination of(KeyCode key) {
        return new KeyCodeCombination(key, SHORTCUT_DOWN);
    }
}
