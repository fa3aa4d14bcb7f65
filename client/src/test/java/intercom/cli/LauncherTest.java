package intercom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/intercom with a stand-in for Java that prints how it was started. */
class LauncherTest {
    private record Outcome(int status, List<String> lines) {}

    @TempDir
    Path folder;

    private Path app;
    private Path javaHome;

    @BeforeEach
    void unpackAndLink() throws IOException {
        app = folder.toRealPath().resolve("my app [1]");
        Files.copy(
                Path.of("src/main/dist/bin/intercom"),
                Files.createDirectories(app.resolve("bin")).resolve("intercom"));
        Files.createSymbolicLink(folder.resolve("first link"), Path.of("my app [1]/bin/intercom"));
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("first link"));
        javaHome = folder.resolve("my java");
    }

    @Test
    void findsItsFilesThroughLinksAndKeepsArgumentsWhole() throws IOException, InterruptedException {
        installJava("echo \"$LC_ALL\"; printf '%s\\n' \"$@\"");
        Files.writeString(javaHome.resolve("release"), "JAVA_VERSION=\"25\"\nOS_ARCH=\"aarch64\"\nOS_NAME=\"Linux\"\n");
        assertThat(launch().lines())
                .startsWith("C.UTF-8", "-XX:VMOptionsFile=" + app + "/conf/codec.options", "-Dintercom.terminal=false")
                .endsWith(
                        app + "/lib/linux-aarch64/*:" + app + "/lib/intercom.jar",
                        "intercom.cli.Main",
                        "encode",
                        "a *");
    }

    @Test
    void oldJavaIsNamed() throws IOException, InterruptedException {
        installJava("echo '    java.version = 1.8.0_392' >&2");
        String message =
                "intercom: " + javaHome + "/bin/java is Java 1.8.0_392; install Java 17 or newer, or set JAVA_HOME.";
        assertThat(launch()).isEqualTo(new Outcome(1, List.of(message)));
    }

    @Test
    void missingJavaIsNamed() throws IOException, InterruptedException {
        Outcome outcome = launch();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.lines()).singleElement().asString().contains("there is no Java in JAVA_HOME");
    }

    private void installJava(String script) throws IOException {
        Path java = Files.createDirectories(javaHome.resolve("bin")).resolve("java");
        assertThat(Files.writeString(java, "#!/bin/sh\n" + script + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Outcome launch() throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "link", "encode", "a *").directory(folder.toFile());
        builder.environment().put("JAVA_HOME", javaHome.toString());
        builder.environment().put("LC_ALL", "C");
        Process process = builder.redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), printed.lines().toList());
    }
}
