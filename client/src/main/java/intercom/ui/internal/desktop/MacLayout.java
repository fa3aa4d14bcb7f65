package intercom.ui.internal.desktop;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;

/**
 * Which letter or digit each key has in the layout in use. On macOS the hook names a key by its place on an American keyboard,
 * but JavaFX, in which the user picked it, by what it types.
 */
final class MacLayout {
    private final ToIntFunction<KeyCode> placeOf;
    private final Executor mainThread;
    private volatile Map<Integer, KeyCode> keys = Map.of();

    /** A place is macOS's virtual key code, or negative if it is not known. Only the main thread may ask for one. */
    MacLayout(ToIntFunction<KeyCode> placeOf, Executor mainThread) {
        this.placeOf = placeOf;
        this.mainThread = mainThread;
    }

    static MacLayout real() {
        return new MacLayout(MacLayout::askJavaFx, Platform::runLater);
    }

    /** Reads the layout again, in the background. */
    void renew() {
        mainThread.execute(() -> keys = Arrays.stream(KeyCode.values())
                .filter(MacLayout::moves)
                .map(key -> Map.entry(placeOf.applyAsInt(key), key))
                .filter(entry -> entry.getKey() >= 0)
                .collect(
                        Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue, (first, other) -> first)));
    }

    /** {@code american} is what the hook takes the key for, which stands if the layout is not known. */
    Optional<KeyCode> keyAt(int place, Optional<KeyCode> american) {
        Map<Integer, KeyCode> now = keys;
        return Optional.ofNullable(now.get(place)).or(() -> american.filter(key -> now.isEmpty() || !moves(key)));
    }

    private static boolean moves(KeyCode key) {
        return key.isLetterKey() || (key.isDigitKey() && !key.isKeypadKey());
    }

    /** JavaFX has no public way to this, and no other is sure to agree with it. */
    private static int askJavaFx(KeyCode key) {
        try {
            Method place =
                    Class.forName("com.sun.glass.ui.mac.MacApplication").getDeclaredMethod("_getMacKey", int.class);
            place.setAccessible(true);
            return (int) place.invoke(null, key.getCode());
        } catch (ReflectiveOperationException | RuntimeException | LinkageError otherJavaFx) {
            return -1;
        }
    }
}
