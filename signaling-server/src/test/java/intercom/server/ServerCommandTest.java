package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import intercom.server.internal.report.LogWriter;
import intercom.server.internal.tls.Keystore;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage.Registered;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.java_websocket.framing.CloseFrame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server as its operator meets it. */
class ServerCommandTest {
    @TempDir
    private Path folder;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void stopProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    @Test
    @Tag("slow")
    void itServesTlsWithAPasswordAndStopsCleanlyOnRequest() throws Exception {
        Files.writeString(folder.resolve("secret"), "changeit\r\n");
        assertThat(run("keytool", "-genkeypair -keyalg EC -dname CN=test -keystore tls.p12 -storepass changeit")
                        .waitFor())
                .isZero();
        Process server = server(
                "--bind 127.0.0.1 --port 0 --password-file secret --keystore tls.p12 --keystore-password-file secret");
        BufferedReader out = server.inputReader(UTF_8);
        String ready = out.readLine();
        assertThat(ready).matches("listening on wss://127.0.0.1:\\d+");
        int port = Integer.parseInt(ready.replaceAll(".*:", ""));

        try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), port);
                Socket plain = new Socket(InetAddress.getLoopbackAddress(), port);
                Socket guess = secure(port);
                Socket socket = secure(port)) {
            stalled.getOutputStream().write(0x16);
            assertThatIOException().isThrownBy(new RawClient(plain)::upgrade);
            assertThat(register(guess, "wrong").refusal()).isEqualTo(Refusal.PASSWORD);
            RawClient client = register(socket, "changeit");
            client.expect(Registered.class);
            server.toHandle().destroy();
            assertThat(client.closeCode()).isEqualTo(CloseFrame.GOING_AWAY);
        }
        assertThat(server.waitFor()).isZero();
        assertThat(out.lines()).last().asString().endsWith(" stopped");
        assertThat(server.getErrorStream()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aRenewedCertificateIsServedWithoutARestartAndABrokenOneIsNot() throws Exception {
        Files.writeString(folder.resolve("secret"), "changeit");
        for (String name : List.of("tls", "renewed")) {
            String options =
                    "-genkeypair -keyalg EC -storepass changeit -dname CN=" + name + " -keystore " + name + ".p12";
            assertThat(run("keytool", options).waitFor()).isZero();
        }
        Files.copy(folder.resolve("tls.p12"), folder.resolve("served.p12"));
        BufferedReader out = server("--bind 127.0.0.1 --port 0 --keystore served.p12 --keystore-password-file secret")
                .inputReader(UTF_8);
        int port = Integer.parseInt(out.readLine().replaceAll(".*:", ""));

        Files.writeString(folder.resolve("served.p12"), "half written");
        assertThat(out.readLine()).contains("certificate-kept");
        try (Socket before = secure(port)) {
            RawClient client = register(before, "");
            client.expect(Registered.class);
            for (String copy : List.of("served.p12", "tls.p12")) {
                Files.write(folder.resolve(copy), Files.readAllBytes(folder.resolve("renewed.p12")));
            }
            assertThat(out.lines().anyMatch(line -> line.contains("certificate-renewed")))
                    .isTrue();
            try (Socket after = secure(port)) {
                assertThat(new RawClient(after).upgrade()).startsWith("HTTP/1.1 101");
            }
            client.expectNothingElse();
        }
    }

    @Test
    void aFailureIsOneLineWithItsStatus() throws Exception {
        try (TestServer other = new TestServer()) {
            Process busy = server("--bind 127.0.0.1 --port " + other.address().getPort());
            Process misused = server("--port 70000");
            assertThat(busy.errorReader(UTF_8).lines())
                    .singleElement()
                    .asString()
                    .contains("already in use");
            assertThat(busy.waitFor()).isEqualTo(1);
            assertThat(misused.errorReader(UTF_8).lines())
                    .singleElement()
                    .asString()
                    .contains("--port");
            assertThat(misused.waitFor()).isEqualTo(2);
        }
    }

    @Test
    void aUdpPortInUseIsNoticedToo() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(TestServer.ANY_PORT)) {
            ServerOptions options = ServerOptions.on(new InetSocketAddress(taken.getLocalPort()));
            assertThatIOException()
                    .isThrownBy(() -> SignalingServer.start(options, line -> {}))
                    .withMessageContaining("already in use");
        }
    }

    @Test
    void theWildcardServesEveryLoopbackFamilyThatTheMachineHas() throws IOException {
        try (TestServer server = new TestServer(ServerOptions.on(new InetSocketAddress(0)))) {
            for (InetAddress address : NetworkInterface.getByInetAddress(InetAddress.getLoopbackAddress())
                    .inetAddresses()
                    .toList()) {
                try (Socket socket = new Socket(address, server.address().getPort())) {
                    assertThat(new RawClient(socket).upgrade()).startsWith("HTTP/1.1 101");
                }
            }
        }
    }

    @Test
    void badPasswordFilesAndKeystoresAreExplained() throws IOException {
        Path empty = Files.writeString(folder.resolve("empty"), "\n");
        assertThatIOException().isThrownBy(() -> PasswordFile.read(empty)).withMessageContaining("is empty");
        assertThatIOException()
                .isThrownBy(() -> PasswordFile.read(folder.resolve("none")))
                .withMessageContaining("Cannot read");
        assertThatIOException().isThrownBy(() -> Keystore.load(empty, "")).withMessageContaining("PKCS #12");
    }

    @Test
    void aLogThatNobodyReadsDropsLinesAndSaysSo() throws IOException {
        try (PipedReader pipe = new PipedReader(1 << 14)) {
            LogWriter log = new LogWriter(new PrintWriter(new PipedWriter(pipe), true));
            for (int i = 0; i < 40_000; i++) {
                log.accept("x");
            }
            assertThat(new BufferedReader(pipe).lines().anyMatch(line -> line.contains("dropped")))
                    .isTrue();
            log.finish();
        }
    }

    private static RawClient register(Socket socket, String password) throws IOException {
        RawClient client = new RawClient(socket);
        client.upgrade();
        return client.say("{'type':'register','version':1,'name':'ann','password':'" + password + "'}");
    }

    private Socket secure(int port) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(folder.resolve("tls.p12").toFile(), "changeit".toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port);
    }

    private Process server(String arguments) throws IOException {
        return run("java", ServerCommand.class.getName() + " " + arguments);
    }

    private Process run(String tool, String arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", tool).toString());
        builder.command().addAll(List.of(arguments.split(" ")));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().remove("JAVA_TOOL_OPTIONS"); // The JVM would mention it on standard error.
        Process process = builder.directory(folder.toFile()).start();
        processes.add(process);
        return process;
    }
}
