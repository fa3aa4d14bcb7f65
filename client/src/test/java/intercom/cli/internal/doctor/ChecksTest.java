package intercom.cli.internal.doctor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.audio.SoundBackend;
import intercom.audio.SoundSettings;
import intercom.internal.network.AddressRange;
import intercom.internal.system.Host;
import intercom.net.internal.probe.PathProbe;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private record Machine(Set<String> missing, String javaFxError) implements LibraryCheck.Loader {
        @Override
        public void system(String file) {
            if (missing.contains(file)) {
                throw new UnsatisfiedLinkError(file);
            }
        }

        @Override
        public void jna() {}

        @Override
        public void sdl() {}

        @Override
        public void javaFx() {
            throw new UnsatisfiedLinkError(javaFxError);
        }
    }

    private final StringJoiner report = new StringJoiner("\n");
    private final Checkup checkup = new Checkup(report::add);
    private final FakeSoundSystem card = new FakeSoundSystem();

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 0"})
    void missingLibrariesAreNamedWithTheirPackagesAndFailOnlyWhereThereIsADisplay(boolean display, int failures) {
        Machine machine = new Machine(Set.of("libgtk-3.so.0", "libXtst.so.6"), "");
        new LibraryCheck(Host.LINUX, display, SoundBackend.AUTO, machine).run(checkup);
        assertThat(report.toString())
                .contains("the window: libgtk-3.so.0, libXtst.so.6", "apt install libgtk-3-0 libxtst6");
        assertThat(checkup.failures()).isEqualTo(failures);
    }

    @Test
    void anOldGlibcIsNamedAndThePathIsNot() {
        Machine machine =
                new Machine(Set.of(), "version `GLIBC_2.38' not found (required by /home/ann/libglassgtk3.so)");
        new LibraryCheck(Host.LINUX, true, SoundBackend.AUTO, machine).run(checkup);
        assertThat(report.toString())
                .containsPattern("FAIL .*JavaFX needs glibc 2.38")
                .doesNotContain("/ann");
    }

    @Test
    void theListHasWhatTheKeyHookIsLinkedTo() throws IOException {
        try (InputStream library =
                getClass().getResourceAsStream("/com/github/kwhat/jnativehook/lib/linux/x86_64/libJNativeHook.so")) {
            String bytes = new String(Objects.requireNonNull(library).readAllBytes(), ISO_8859_1);
            Set<String> comeWithOthers = Set.of("libc.so.6", "libX11.so.6", "libxcb.so.1", "libxkbcommon.so.0");
            assertThat(Pattern.compile("lib[\\w-]+\\.so\\.\\d+")
                            .matcher(bytes)
                            .results()
                            .map(MatchResult::group)
                            .distinct())
                    .filteredOn(file -> !comeWithOthers.contains(file))
                    .containsExactlyInAnyOrderElementsOf(SystemLibrary.GLOBAL_KEYS.libraries().stream()
                            .map(SystemLibrary::file)
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"WINDOWS, amd64, 0", "WINDOWS, aarch64, 1", "MAC, aarch64, 0", "LINUX, arm, 1"})
    void aJavaThatOurNativeCodeDoesNotFitFails(Host host, String processor, int failures) {
        Properties java = new Properties();
        java.putAll(Map.of("os.arch", processor));
        new JavaCheck(host, java, false).run(checkup);
        assertThat(checkup.failures()).isEqualTo(failures);
    }

    @Test
    void aSettingsFolderThatCannotBeMadeAndAForbiddenMicrophoneFail(@TempDir Path folder) throws IOException {
        new PermissionCheck(Host.WINDOWS, folder.resolve("not/yet"), folder, false).run(checkup);
        assertThat(checkup.failures()).isZero();
        new PermissionCheck(
                        Host.WINDOWS, Files.createFile(folder.resolve("file")).resolve("in"), folder, true)
                .run(checkup);
        assertThat(checkup.failures()).isEqualTo(2);
        assertThat(report.toString()).contains("INTERCOM_HOME", "desktop apps").doesNotContain(folder.toString());
    }

    @ParameterizedTest
    @CsvSource({"0, true", "20, false", "unlimited, false"})
    void aLowLimitOnPriorityIsNoted(String limit, boolean noted, @TempDir Path root) throws IOException {
        Files.writeString(
                Files.createDirectories(root.resolve("proc/self")).resolve("limits"),
                "Max realtime priority     " + limit + "   95 ");
        new PermissionCheck(Host.LINUX, root, root, false).run(checkup);
        assertThat(report.toString().contains("LimitRTPRIO")).isEqualTo(noted);
    }

    @Test
    void theMicrophoneOpensOnlyWhenAskedAndAfterSayingSo() throws InterruptedException {
        SoundSettings settings = SoundSettings.DEFAULT.withOutput("none");
        Checkup watched = new Checkup(line -> report.add(card.openLines.get() + " open: " + line));
        new DeviceCheck(card, settings, false).run(watched);
        new DeviceCheck(card, settings, true).run(watched);
        assertThat(report.toString())
                .matches("0 open: ok .*not opened.*\n0 open: note .*Listening now.*\n1 open: ok .*gives sound.");
    }

    @Test
    void missingDevicesFail() throws InterruptedException {
        card.plugged = false;
        new DeviceCheck(card, SoundSettings.DEFAULT, false).run(checkup);
        assertThat(checkup.failures()).isEqualTo(2);
    }

    @Test
    void eachPathFailsByItself() {
        ServerCheck.report(
                checkup,
                new PathProbe(
                        7400,
                        Optional.of(new InetSocketAddress(
                                AddressRange.literal("203.0.113.9").orElseThrow(), 1)),
                        false,
                        true,
                        false));
        assertThat(report.toString())
                .containsPattern("(?s)ok +UDP .*through a NAT.*FAIL +relay.*FAIL +TCP tunnel")
                .doesNotContain("203.0");
    }
}
