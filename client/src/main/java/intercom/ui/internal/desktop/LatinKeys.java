package intercom.ui.internal.desktop;

import intercom.internal.system.Host;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import javafx.beans.InvalidationListener;
import javafx.event.EventDispatcher;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;

/**
 * Names a key by its place on an American keyboard where the layout has no such letter or digit, so that shortcuts work
 * in Russian, Greek or French. Windows and macOS do that themselves; on Linux JavaFX does only if the first layout is Latin.
 */
public final class LatinKeys {
    /** One place where a character is typed without Shift, in one of the user's layouts. */
    record Place(int keycode, int layout) {}

    /** The rows of keys, by the X keycode of their first. */
    private static final Map<Integer, String> ROWS =
            Map.of(10, "1234567890", 24, "qwertyuiop", 38, "asdfghjkl", 52, "zxcvbnm");

    /** Beyond it, layouts repeat characters on keys that few keyboards have. */
    private static final int LAST_MAIN_KEYCODE = 61;

    private final IntFunction<List<Place>> keymap;

    LatinKeys(IntFunction<List<Place>> keymap) {
        this.keymap = keymap;
    }

    /** For every window from now on, and so also for pasting into a dialog. */
    public static void install() {
        if (Host.THIS == Host.LINUX) {
            LatinKeys keys = new LatinKeys(GdkKeymap::placesOf);
            Window.getWindows().addListener((InvalidationListener)
                    changed -> Window.getWindows().forEach(keys::serve));
        }
    }

    private void serve(Window window) {
        if (window.getProperties().put(this, true) == null) {
            EventDispatcher usual = window.getEventDispatcher();
            window.setEventDispatcher(
                    (event, tail) -> usual.dispatchEvent(event instanceof KeyEvent key ? translate(key) : event, tail));
        }
    }

    KeyEvent translate(KeyEvent event) {
        KeyCode code = event.getCode();
        if (code.isLetterKey()
                || code.isDigitKey()
                || code.isWhitespaceKey()
                || event.getText().isEmpty()) {
            return event;
        }
        return keyOf(Character.toLowerCase(event.getText().codePointAt(0)))
                .map(key -> new KeyEvent(
                        event.getSource(),
                        event.getTarget(),
                        event.getEventType(),
                        event.getCharacter(),
                        event.getText(),
                        key,
                        event.isShiftDown(),
                        event.isControlDown(),
                        event.isAltDown(),
                        event.isMetaDown()))
                .orElse(event);
    }

    /** A character that is in two places does not tell which was pressed. */
    private Optional<KeyCode> keyOf(int typed) {
        List<Place> places = keymap.apply(typed).stream()
                .filter(place -> place.keycode() <= LAST_MAIN_KEYCODE)
                .toList();
        if (places.stream().map(Place::keycode).distinct().count() != 1) {
            return Optional.empty();
        }
        return americanAt(places.get(0).keycode())
                .filter(latin -> keymap.apply(latin).stream()
                        .noneMatch(other -> places.stream().anyMatch(place -> place.layout() == other.layout())))
                .map(latin -> KeyCode.getKeyCode(Character.toString(Character.toUpperCase(latin))));
    }

    private static Optional<Character> americanAt(int keycode) {
        return ROWS.entrySet().stream()
                .filter(row -> keycode >= row.getKey()
                        && keycode < row.getKey() + row.getValue().length())
                .findFirst()
                .map(row -> row.getValue().charAt(keycode - row.getKey()));
    }
}
