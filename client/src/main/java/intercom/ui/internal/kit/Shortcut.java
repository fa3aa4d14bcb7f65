package intercom.ui.internal.kit;

import static javafx.scene.input.KeyCombination.SHIFT_DOWN;
import static javafx.scene.input.KeyCombination.SHORTCUT_DOWN;

import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;

/** Which key does what, in the order of the help page. {@link Page} has the keys of the sidebar's tabs. */
public enum Shortcut {
    DIAL("Find or call", KeyCode.L, SHORTCUT_DOWN),
    JOIN("Join or open a room", KeyCode.J, SHORTCUT_DOWN),
    INVITE("Copy an invitation", KeyCode.I, SHORTCUT_DOWN),
    ACCEPT("Accept", KeyCode.Y, SHORTCUT_DOWN),
    ADD_CALLER("Add a second caller", KeyCode.Y, SHORTCUT_DOWN, SHIFT_DOWN),
    END("Decline or hang up", KeyCode.E, SHORTCUT_DOWN),
    MUTE("Mute", KeyCode.M, SHORTCUT_DOWN),
    RECORD("Record", KeyCode.R, SHORTCUT_DOWN),
    TRACK("Pause or play the track", KeyCode.P, SHORTCUT_DOWN),
    UNDISTURBED("Do not disturb", KeyCode.B, SHORTCUT_DOWN),
    VIEW("Compact or full view", KeyCode.D, SHORTCUT_DOWN),
    PANEL("Talk panel", KeyCode.K, SHORTCUT_DOWN),
    ANNOUNCE("Announce, while held", KeyCode.N, SHORTCUT_DOWN),
    REPLY("Reply, while held", KeyCode.U, SHORTCUT_DOWN),
    TEXT("Write a text", KeyCode.T, SHORTCUT_DOWN),
    ACKNOWLEDGE("Acknowledge an alarm", KeyCode.G, SHORTCUT_DOWN),
    BANNER("Go to the banner", KeyCode.F6),
    ALERTS("Go to the alerts", KeyCode.F7),
    HELP("Help", KeyCode.F1),
    CLOSE("Close the window", KeyCode.W, SHORTCUT_DOWN),
    QUIT("Quit", KeyCode.Q, SHORTCUT_DOWN);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // It is immutable, and does not say so.
    private final KeyCombination keys;

    Shortcut(String label, KeyCode key, KeyCombination.Modifier... held) {
        this.label = label;
        keys = new KeyCodeCombination(key, held);
    }

    public String label() {
        return label;
    }

    public KeyCombination keys() {
        return keys;
    }
}
