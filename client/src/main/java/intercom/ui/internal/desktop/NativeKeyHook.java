package intercom.ui.internal.desktop;

import com.github.kwhat.jnativehook.GlobalScreen;
import com.github.kwhat.jnativehook.NativeHookException;
import com.github.kwhat.jnativehook.NativeInputEvent;
import com.github.kwhat.jnativehook.dispatcher.VoidDispatchService;
import com.github.kwhat.jnativehook.keyboard.NativeKeyEvent;
import com.github.kwhat.jnativehook.keyboard.NativeKeyListener;
import intercom.internal.system.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;

/** The real hook. Its native code is not even loaded until it is first started. */
public final class NativeKeyHook implements KeyHook {
    private static final String FOLDER_PROPERTY = "jnativehook.lib.path";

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
            load();
            GlobalScreen.setEventDispatcher(new VoidDispatchService());
            GlobalScreen.registerNativeHook();
            registered = new Translator(listener);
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

    /** Left alone, the library unpacks itself beside its jar, where an installed app may not write. */
    private static void load() throws IOException {
        if (System.getProperty(FOLDER_PROPERTY) == null) {
            File folder = Files.createTempDirectory("intercom-keys").toFile();
            folder.deleteOnExit();
            System.setProperty(FOLDER_PROPERTY, folder.getPath());
            try {
                GlobalScreen.isNativeHookRegistered();
            } finally {
                for (File unpacked : Optional.ofNullable(folder.listFiles()).orElse(new File[0])) {
                    unpacked.deleteOnExit();
                }
            }
        }
    }

    private static final class Translator implements NativeKeyListener {
        private final Map<Integer, KeyCode> keys = new HashMap<>();
        private final Listener listener;

        Translator(Listener listener) {
            this.listener = listener;
            for (KeyCode key : KeyCode.values()) {
                if (HotKey.isOffered(key)) {
                    keys.put(codeOf(key), key);
                }
            }
        }

        @Override
        public void nativeKeyPressed(NativeKeyEvent event) {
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

        /** On X11 the code is the key's place on an American keyboard, and the raw code is what it types. */
        private Optional<KeyCode> keyOf(NativeKeyEvent event) {
            int typed = Character.toUpperCase(event.getRawCode());
            return Host.THIS == Host.LINUX && event.getRawCode() <= 'z' && typed >= 'A' && typed <= 'Z'
                    ? Optional.of(KeyCode.valueOf(Character.toString(typed)))
                    : Optional.ofNullable(keys.get(event.getKeyCode()));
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
