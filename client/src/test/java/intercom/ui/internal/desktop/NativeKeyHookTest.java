package intercom.ui.internal.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.kwhat.jnativehook.keyboard.NativeKeyEvent;
import intercom.internal.system.Host;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class NativeKeyHookTest implements KeyHook.Listener {
    private static final int MAC_Q = 0x0C;
    private static final int MAC_M = 0x2E;
    private static final int MAC_SEMICOLON = 0x29;
    private static final int MAC_F9 = 0x65;
    private static final int MAC_CONTROL = 0x3B;

    private final List<KeyCode> heard = new ArrayList<>();
    private Map<KeyCode, Integer> layout = Map.of();

    @Override
    public void pressed(HotKey keys) {
        heard.add(keys.key());
    }

    @Override
    public void released(KeyCode key) {}

    private static NativeKeyEvent key(int place, int american) {
        return new NativeKeyEvent(NativeKeyEvent.NATIVE_KEY_PRESSED, 0, place, american, NativeKeyEvent.CHAR_UNDEFINED);
    }

    @Test
    void onMacOsALetterIsTheOneThatTheLayoutInUseTypes() {
        NativeKeyHook.Translator hook = new NativeKeyHook.Translator(
                this, Host.MAC, new MacLayout(key -> layout.getOrDefault(key, -1), Runnable::run));
        hook.nativeKeyPressed(key(MAC_Q, NativeKeyEvent.VC_Q));

        layout = Map.of(KeyCode.A, MAC_Q, KeyCode.M, MAC_SEMICOLON);
        hook.nativeKeyPressed(key(MAC_CONTROL, NativeKeyEvent.VC_CONTROL));
        hook.nativeKeyPressed(key(MAC_Q, NativeKeyEvent.VC_Q));
        hook.nativeKeyPressed(key(MAC_SEMICOLON, NativeKeyEvent.VC_SEMICOLON));
        hook.nativeKeyPressed(key(MAC_M, NativeKeyEvent.VC_M));
        hook.nativeKeyPressed(key(MAC_F9, NativeKeyEvent.VC_F9));
        assertThat(heard).containsExactly(KeyCode.Q, KeyCode.A, KeyCode.M, KeyCode.F9);
    }

    @Test
    void theHooksLibraryComesFromTheCache() {
        File library = new KeyHookLocator().getLibraries().next();
        assertThat(library)
                .isFile()
                .isEqualTo(new KeyHookLocator().getLibraries().next());
        assertThat(library.toString()).containsPattern("(?i)intercom.native");
    }
}
