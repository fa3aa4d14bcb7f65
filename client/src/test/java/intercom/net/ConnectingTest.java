package intercom.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import intercom.net.ConnectionState.Cause;
import intercom.secure.Identity;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectingTest {
    private static final Identity IDENTITY = Identity.generate();

    @AutoClose
    private final Town town = new Town();

    @Test
    void oneIdentityMayHoldSeveralNamesButNoNameTwice() {
        Person first = town.arrive("Ann", IDENTITY).online();
        town.arrive("Ann upstairs", IDENTITY).online();
        assertThat(town.arrive("ann", IDENTITY).failed().cause()).isEqualTo(Cause.NAME_TAKEN);
        assertThat(first.connection.all()).last().isInstanceOf(ConnectionState.Online.class);
        first.exchange.close();
        town.arrive("ann", IDENTITY).online();
    }

    @Test
    void theRosterLeavesOutOneselfAndFollowsTheSearch() {
        Person ann = town.join("Ann");
        town.join("Bob");
        town.join("Änne");
        ann.rosters.await(Roster.class, new Roster("", List.of("Bob", "Änne"), false, 2)::equals);
        ann.exchange.search("ä");
        assertThat(ann.rosters
                        .await(Roster.class, roster -> !roster.query().isEmpty())
                        .names())
                .containsExactly("Änne");
    }

    @Test
    void aMissingAndAWrongPasswordAreFinalAndToldApart() {
        town.restartServer("secret");
        assertThat(arrive(town.address(), null, 0).failed().message()).startsWith("A password is needed");
        assertThat(arrive(town.address(), "guess", 0).failed().message()).startsWith("Wrong password");
        arrive(town.address(), "secret", 0).online();
    }

    @Test
    void aServerThatIsNotThereYetIsRetried() {
        town.stopServer();
        Person ann = arrive(town.address(), null, 0);
        assertThat(ann.retrying()).startsWith("Cannot connect to ws://127.0.0.1:");
        town.restartServer(null);
        ann.online();
    }

    @Test
    void aProxyWhoseServerIsDownIsNotBlamedOnThePort() throws Exception {
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Person ann = town.arrive(new Exchange.Options(
                    ServerAddress.loopback(proxy.getLocalPort()), "ann", null, Identity.generate(), 0, false));
            try (Socket client = proxy.accept()) {
                client.getOutputStream().write("HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
                assertThat(ann.retrying()).contains("the server behind it does not");
            }
        }
    }

    @Test
    void tlsToAPlainServerSuggestsWs() {
        assertThat(arrive(
                                ServerAddress.parse(
                                        "wss://127.0.0.1:" + town.address().port()),
                                null,
                                0)
                        .retrying())
                .contains("use ws://");
    }

    @Test
    void aCertificateMustBeTrustedAndForTheRightHost(@TempDir Path folder) throws Exception {
        SSLContext usual = SSLContext.getDefault();
        SSLContext selfSigned = certifyLocalhost(folder.resolve("tls.p12"));
        ServerOptions options = new ServerOptions(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null, selfSigned, 10, 10, 100);
        try (SignalingServer server = SignalingServer.start(options, line -> {})) {
            ServerAddress byName = ServerAddress.parse("wss://localhost:" + server.port());
            Person ann = arrive(byName, null, 0);
            assertThat(ann.retrying()).startsWith("The certificate");
            SSLContext.setDefault(selfSigned);
            ann.online();
            assertThat(arrive(ServerAddress.parse("wss://127.0.0.1:" + server.port()), null, 0)
                            .retrying())
                    .startsWith("The certificate");
            assertThat(arrive(ServerAddress.loopback(server.port()), null, 0).retrying())
                    .contains("wss://");
        } finally {
            SSLContext.setDefault(usual);
        }
    }

    @Test
    void aPinnedUdpPortInUseIsFinal() throws Exception {
        try (DatagramSocket taken = new DatagramSocket()) {
            assertThat(arrive(town.address(), null, taken.getLocalPort())
                            .failed()
                            .cause())
                    .isEqualTo(Cause.UDP_PORT);
        }
    }

    @Test
    void listingTakesNoNameButNeedsThePassword() throws Exception {
        town.restartServer("secret");
        arrive(town.address(), "secret", 0).online();
        List<String> names = new ArrayList<>();
        PeerList.read(town.address(), "secret", "", names::add);
        assertThat(names).containsExactly("Ann");
        assertThatIOException()
                .isThrownBy(() -> PeerList.read(town.address(), "guess", "", names::add))
                .withMessageContaining("Wrong password");
    }

    private static SSLContext certifyLocalhost(Path file) throws Exception {
        ProcessBuilder keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString());
        keytool.command().addAll(List.of("-genkeypair -keyalg EC -dname CN=localhost -storepass changeit".split(" ")));
        assertThat(keytool.start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), "changeit".toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "changeit".toCharArray());
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trusted.getTrustManagers(), null);
        return context;
    }

    private Person arrive(ServerAddress server, String password, int udpPort) {
        return town.arrive(new Exchange.Options(server, "Ann", password, IDENTITY, udpPort, false));
    }
}
