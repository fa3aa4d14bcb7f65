package intercom.ui.internal.desktop;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** A key and the modifiers held with it, written like {@code Ctrl+Shift+F9}. */
public record HotKey(Set<KeyCode> modifiers, KeyCode key) {
    private static final List<KeyCode> MODIFIERS = List.of(KeyCode.CONTROL, KeyCode.ALT, KeyCode.SHIFT, KeyCode.META);
    private static final Set<KeyCode> SPARE_KEYS = EnumSet.of(KeyCode.PAUSE, KeyCode.SCROLL_LOCK, KeyCode.INSERT);

    public static HotKey of(KeyEvent event) {
        return of(event.getCode(), event.isControlDown(), event.isAltDown(), event.isShiftDown(), event.isMetaDown());
    }

    static HotKey of(KeyCode key, boolean... held) {
        return new HotKey(
                MODIFIERS.stream()
                        .filter(each -> held[MODIFIERS.indexOf(each)])
                        .collect(Collectors.toUnmodifiableSet()),
                key);
    }

    /** Throws IllegalArgumentException, with a sentence for the user, unless the text names a {@link #checked} key. */
    public static HotKey parse(String text) {
        List<KeyCode> keys = Arrays.stream(text.split("\\+", -1))
                .map(name -> named(name.strip(), text))
                .toList();
        List<KeyCode> held = keys.subList(0, keys.size() - 1);
        if (!MODIFIERS.containsAll(held)) {
            throw new IllegalArgumentException("In \"" + text + "\", only Ctrl, Alt, Shift and Meta may come first.");
        }
        return new HotKey(Set.copyOf(held), keys.get(held.size())).checked();
    }

    /** Whether a key can be the last of a combination at all. */
    static boolean isOffered(KeyCode key) {
        return isSpare(key) || key == KeyCode.SPACE || key.isLetterKey() || (key.isDigitKey() && !key.isKeypadKey());
    }

    /** Throws IllegalArgumentException, with a sentence for the user, if this cannot be a key for every program. */
    public HotKey checked() {
        if (!isOffered(key)) {
            throw new IllegalArgumentException(
                    "Choose a function key, Pause, Scroll Lock or Insert, or Ctrl or Alt with a letter, a digit or Space.");
        }
        if (!isSpare(key) && Set.of(KeyCode.SHIFT).containsAll(modifiers)) {
            throw new IllegalArgumentException(
                    "Typing would press " + this + " all the time; hold Ctrl or Alt with it.");
        }
        return this;
    }

    @Override
    public String toString() {
        return Stream.concat(MODIFIERS.stream().filter(modifiers::contains), Stream.of(key))
                .map(KeyCode::getName)
                .collect(Collectors.joining("+"));
    }

    private static boolean isSpare(KeyCode key) {
        return key.isFunctionKey() || SPARE_KEYS.contains(key);
    }

    private static KeyCode named(String name, String whole) {
        return Arrays.stream(KeyCode.values())
                .filter(key -> key.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("\"" + whole + "\" is not a key such as Ctrl+F9."));
    }
}
