package intercom.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** File locks keep processes apart, so the running window is a process of its own. */
class SingleInstanceTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @TempDir
    Path folder;

    private Process running;
    private BufferedReader taken;

    /** Holds the folder until its standard input ends, and prints the requests unless it is deaf. */
    public static void main(String[] args) throws IOException {
        try (SingleInstance instance = new SingleInstance(Path.of(args[0]))) {
            System.out.println(instance.claim());
            if (args[1].equals("serving")) {
                instance.serve(System.out::println);
            }
            var unused = System.in.read();
        }
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (running != null) {
            running.destroyForcibly().waitFor();
        }
    }

    @Test
    void theRunningWindowTakesRequestsUntilItCrashes() throws Exception {
        Path abandoned = Files.writeString(
                Files.createDirectory(folder.resolve("launches")).resolve("0.request-1"), "old");
        Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));
        start("serving");
        try (SingleInstance second = new SingleInstance(folder)) {
            assertThat(second.handOver("an invitation", PATIENCE)).isTrue();
            assertThat(taken.readLine()).isEqualTo("an invitation");
            assertThatThrownBy(() -> second.handOver("x".repeat(8193), PATIENCE))
                    .hasMessageContaining("longer than 8192");

            stop();
            assertThat(second.handOver("", PATIENCE)).isFalse();
        }
    }

    @Test
    void aWindowThatDoesNotAnswerIsReportedAndOneThatQuitsIsReplaced() throws Exception {
        start("deaf");
        try (SingleInstance second = new SingleInstance(folder)) {
            assertThatThrownBy(() -> second.handOver("", Duration.ZERO)).hasMessageContaining("does not answer");
            running.getOutputStream().close();
            assertThat(second.handOver("", PATIENCE)).isFalse();
            assertThat(folder.resolve("launches")).isEmptyDirectory();
        }
    }

    @Test
    void aFolderThatCannotBeLockedKeepsNoWindowFromOpening() throws IOException {
        try (SingleInstance only = new SingleInstance(Files.createFile(folder.resolve("no folder")))) {
            assertThat(only.claim()).isTrue();
        }
    }

    private void start(String manner) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        running = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SingleInstanceTest.class.getName(),
                        folder.toString(),
                        manner)
                .start();
        taken = running.inputReader(UTF_8);
        assertThat(taken.readLine()).isEqualTo("true");
    }
}
