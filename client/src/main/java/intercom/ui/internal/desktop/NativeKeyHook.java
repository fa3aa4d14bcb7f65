package intercom.ui.internal.desktop;

import com.github.kwhat.jnativehook.GlobalScreen;
import com.github.kwhat.jnativehook.NativeHookException;
import com.github.kwhat.jnativehook.NativeInputEvent;
import com.github.kwhat.jnativehook.dispatcher.VoidDispatchService;
import com.github.kwhat.jnativehook.keyboard.NativeKeyEvent;
import com.github.kwhat.jnativehook.keyboard.NativeKeyListener;
import intercom.internal.system.Host;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;

/** The real hook. Its native code is not even loaded until it is first started. */
public final class NativeKeyHook implements KeyHook {
    /** Held here, as java.util.logging forgets the level of a logger that nobody holds. */
    private static final Logger HOOK_LOG = Logger.getLogger("com.github.kwhat.jnativehook");

    private @Nullable NativeKeyListener registered;

    @Override
    public void start(Listener listener) throws IOException {
        if (isWayland(Host.THIS, System::getenv)) {
            throw new IOException("Wayland lets no program hear the keys of another.");
        }
        HOOK_LOG.setLevel(Level.OFF);
        try {
            KeyHookLocator.install();
            GlobalScreen.setEventDispatcher(new VoidDispatchService());
            GlobalScreen.registerNativeHook();
            registered = new Translator(listener, Host.THIS, MacLayout.real());
            GlobalScreen.addNativeKeyListener(registered);
        } catch (NativeHookException e) {
            throw new IOException(
                    Host.THIS == Host.MAC
                            ? "Allow Intercom under Privacy & Security > Accessibility, and start it again."
                            : "The system does not let Intercom hear the keyboard.",
                    e);
        } catch (LinkageError e) {
            throw new IOException(
                    "The library that hears the keyboard did not load."
                            + (Host.THIS == Host.LINUX
                                    ? " It needs libXtst, libXt, libXinerama and libxkbcommon-x11."
                                    : ""),
                    e);
        }
    }

    @Override
    public void stop() {
        if (registered != null) {
            GlobalScreen.removeNativeKeyListener(registered);
            registered = null;
            try {
                GlobalScreen.unregisterNativeHook();
            } catch (NativeHookException alreadyGone) {
                // With no listener left, nothing is heard either way.
            }
        }
    }

    static boolean isWayland(Host host, UnaryOperator<@Nullable String> environment) {
        return host == Host.LINUX
                && ("wayland".equals(environment.apply("XDG_SESSION_TYPE"))
                        || environment.apply("WAYLAND_DISPLAY") != null);
    }

    static final class Translator implements NativeKeyListener {
        private static final Set<Integer> MODIFIERS =
                Set.of(NativeKeyEvent.VC_CONTROL, NativeKeyEvent.VC_ALT, NativeKeyEvent.VC_META);

        private final Map<Integer, KeyCode> keys = new HashMap<>();
        private final Listener listener;
        private final Host host;
        private final MacLayout layout;

        Translator(Listener listener, Host host, MacLayout layout) {
            this.listener = listener;
            this.host = host;
            this.layout = layout;
            if (host == Host.MAC) {
                layout.renew();
            }
            for (KeyCode key : KeyCode.values()) {
                if (HotKey.isOffered(key)) {
                    keys.put(codeOf(key), key);
                }
            }
        }

        @Override
        public void nativeKeyPressed(NativeKeyEvent event) {
            // The user may have switched layouts, and a letter counts only after one of these.
            if (host == Host.MAC && MODIFIERS.contains(event.getKeyCode())) {
                layout.renew();
            }
            keyOf(event)
                    .ifPresent(key -> listener.pressed(HotKey.of(
                            key,
                            holds(event, NativeInputEvent.CTRL_MASK),
                            holds(event, NativeInputEvent.ALT_MASK),
                            holds(event, NativeInputEvent.SHIFT_MASK),
                            holds(event, NativeInputEvent.META_MASK))));
        }

        @Override
        public void nativeKeyReleased(NativeKeyEvent event) {
            keyOf(event).ifPresent(listener::released);
        }

        /** The code is the key's place on an American keyboard. The raw code is what it types on X11, and macOS's own for the place. */
        private Optional<KeyCode> keyOf(NativeKeyEvent event) {
            Optional<KeyCode> american = Optional.ofNullable(keys.get(event.getKeyCode()));
            if (host == Host.MAC) {
                return layout.keyAt(event.getRawCode(), american);
            }
            int typed = Character.toUpperCase(event.getRawCode());
            return host == Host.LINUX && event.getRawCode() <= 'z' && typed >= 'A' && typed <= 'Z'
                    ? Optional.of(KeyCode.valueOf(Character.toString(typed)))
                    : american;
        }

        private static boolean holds(NativeKeyEvent event, int mask) {
            return (event.getModifiers() & mask) != 0;
        }

        /** The library's constants have JavaFX's names, as {@code VC_SCROLL_LOCK} for Scroll Lock. */
        private static int codeOf(KeyCode key) {
            try {
                String name = "VC_" + key.getName().toUpperCase(Locale.ROOT).replace(' ', '_');
                return NativeKeyEvent.class.getField(name).getInt(null);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("The hook has no code for " + key, e);
            }
        }
    }
}
