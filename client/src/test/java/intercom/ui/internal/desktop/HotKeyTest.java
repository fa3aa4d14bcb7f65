package intercom.ui.internal.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.internal.system.Host;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HotKeyTest {
    @Test
    void everyKeyThatCanBePickedIsReadBack() {
        assertThat(Stream.of(KeyCode.values()).filter(HotKey::isOffered))
                .hasSize(24 + 26 + 10 + 4)
                .allSatisfy(key -> {
                    HotKey picked = HotKey.of(key, true, false, true, false);
                    assertThat(HotKey.parse(picked.toString())).isEqualTo(picked);
                });
        assertThat(HotKey.parse(" shift + CTRL+scroll lock")).hasToString("Ctrl+Shift+Scroll Lock");
    }

    @ParameterizedTest
    @CsvSource({
        "Ctrl+, is not a key",
        "Strg+F9, is not a key",
        "F8+F9, may come first",
        "Shift+A, Typing",
        "Enter, Choose"
    })
    void otherTextIsRefusedWithItsCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HotKey.parse(text))
                .withMessageContaining(cause);
    }

    @Test
    void waylandIsKnownByEitherOfItsVariables() {
        assertThat(NativeKeyHook.isWayland(Host.LINUX, Map.of("XDG_SESSION_TYPE", "wayland")::get))
                .isTrue();
        assertThat(NativeKeyHook.isWayland(Host.LINUX, Map.of("WAYLAND_DISPLAY", "wayland-0")::get))
                .isTrue();
        assertThat(NativeKeyHook.isWayland(Host.LINUX, Map.of("XDG_SESSION_TYPE", "x11")::get))
                .isFalse();
    }
}
