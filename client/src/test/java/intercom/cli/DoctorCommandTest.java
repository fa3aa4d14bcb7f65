package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
    @Test
    void aloneItTriesEveryPathOfItsOwnServer() {
        Run doctor = new Run("doctor", "--input", "none", "--output", "none");
        assertThat(doctor.status()).as(doctor.out()).isZero();
        assertThat(doctor.out()).containsPattern("(?s)ok +Java.*ok +server.*ok +UDP.*ok +relay.*ok +TCP tunnel");
    }

    @Test
    void aWrongPasswordFailsWithARemedyAndNothingPrivate(@TempDir Path folder) throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "hush-hush");
        try (SignalingServer server = SignalingServer.start(
                ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                        .withPassword("other"),
                line -> {})) {
            String address = "127.0.0.1:" + server.port() + "/hidden-path";
            Run doctor = new Run(
                    "doctor", "--input", "none", "--output", "none", "--server", address, "--password-file", password);
            assertThat(doctor.status()).isEqualTo(1);
            assertThat(doctor.err()).isEqualToIgnoringNewLines("intercom: 1 check failed.");
            assertThat(doctor.out())
                    .containsPattern("FAIL +server +Wrong password.*\\R +To do: ")
                    .doesNotContain(
                            "hush", "hidden", "127.0.0.1", folder.toString(), System.getProperty("user.home") + "/");
        }
    }
}
