package intercom.ui.internal.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.internal.system.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class LoginItemTest {
    private static final String AWKWARD = "R&D = 100% $x `y`";

    @TempDir
    Path home;

    private Path launcher;

    @BeforeEach
    void install() throws IOException {
        launcher = Files.createFile(Files.createDirectory(home.resolve(AWKWARD)).resolve("intercom"));
    }

    @Test
    void linuxGetsADesktopEntryThatTheDesktopCanTurnOff() throws IOException {
        LoginItem item = turnedOn(Host.LINUX, Map.of());
        Path entry = home.resolve(".config/autostart/intercom.desktop");
        assertThat(Files.readAllLines(entry))
                .contains("Exec=\"/usr/bin/env\" \"/bin/sh\" \"" + home
                        + "/R&D = 100%% \\\\$x \\\\`y\\\\`/intercom\" \"--tray\"");

        Files.writeString(entry, "Hidden=true\n", StandardOpenOption.APPEND);
        assertThat(item.isOn()).isFalse();
        item.set(false);
        assertThat(entry).doesNotExist();
    }

    @Test
    void macGetsALaunchAgentWhoseCommandRunsWithTheSameFolder() throws Exception {
        Files.writeString(launcher, "#!/bin/sh\necho \"$INTERCOM_HOME $1\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        turnedOn(Host.MAC, Map.of("INTERCOM_HOME", home + "/<own>"));
        NodeList words = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(onlyFileIn("Library/LaunchAgents").toFile())
                .getElementsByTagName("array")
                .item(0)
                .getChildNodes();
        Process started = new ProcessBuilder(IntStream.range(0, words.getLength())
                        .mapToObj(at -> words.item(at).getTextContent())
                        .toList())
                .start();
        assertThat(started.getInputStream()).hasContent(home + "/<own> --tray\n");
    }

    @Test
    void windowsGetsABatchFileInItsStartupFolder() throws IOException {
        turnedOn(Host.WINDOWS, Map.of("APPDATA", home + "/Roaming", "JAVA_HOME", "\"" + home + "/jdk\""));
        assertThat(Files.readString(onlyFileIn("Roaming/Microsoft/Windows/Start Menu/Programs/Startup")))
                .contains("\r\nset \"JAVA_HOME=" + home + "/jdk\"\r\n")
                .endsWith("\r\nstart \"\" \"" + home + "/R&D = 100%% $x `y`/intercom\" --tray\r\n");
    }

    @Test
    void eachSettingsFolderHasItsOwn() throws IOException {
        turnedOn(Host.LINUX, Map.of());
        turnedOn(Host.LINUX, Map.of("INTERCOM_HOME", "/one"));
        turnedOn(Host.LINUX, Map.of("INTERCOM_HOME", "/two"));
        assertThat(home.resolve(".config/autostart").toFile().list()).hasSize(3);
    }

    @Test
    void aFoldersNameAddsNoLine() {
        assertThatThrownBy(() -> turnedOn(Host.LINUX, Map.of("INTERCOM_HOME", "/a\nHidden=true")))
                .hasMessageContaining("control character");
    }

    private LoginItem turnedOn(Host host, Map<String, String> environment) throws IOException {
        LoginItem item = new LoginItem(host, home, environment, launcher);
        assertThat(item.isOn()).isFalse();
        item.set(true);
        assertThat(item.isOn()).isTrue();
        return item;
    }

    private Path onlyFileIn(String folder) {
        File[] files = home.resolve(folder).toFile().listFiles();
        assertThat(files).hasSize(1);
        return files[0].toPath();
    }
}
