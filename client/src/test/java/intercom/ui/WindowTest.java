package intercom.ui;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.system.Host;
import org.junit.jupiter.api.Test;

class WindowTest {
    @Test
    void onlyLinuxIsToldAboutGtk() {
        assertThat(Window.likelyCause(Host.LINUX, "aarch64")).contains("GTK");
        assertThat(Window.likelyCause(Host.WINDOWS, "aarch64")).contains("x64 Java");
        assertThat(Window.likelyCause(Host.WINDOWS, "amd64")).doesNotContain("GTK", "x64");
    }
}
