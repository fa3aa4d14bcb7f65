package intercom.net.internal.dialling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.net.ServerAddress;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names come from the test's own resolver, and only loopback is ever connected to. */
class DiallerTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final ServerAddress FAR = ServerAddress.parse("far.test:7400");

    @AutoClose
    private final ServerSocket listener = new ServerSocket(0, 10, LOOPBACK);

    DiallerTest() throws IOException {}

    @Test
    void deadAddressesOfOneFamilyDoNotHoldUpTheOther() throws Exception {
        List<InetAddress> addresses = new ArrayList<>();
        for (String address : List.of("192.0.2.1", "192.0.2.2", "192.0.2.3", "2001:db8::1")) {
            addresses.add(InetAddress.getByName(address));
        }
        List<PaperSocket> sockets = new ArrayList<>();
        Socket winner = AddressRace.connect(addresses, 7400, () -> {
            sockets.add(new PaperSocket());
            return sockets.get(sockets.size() - 1);
        });
        assertThat(winner).as("the second attempt, while the first still hangs").isSameAs(sockets.get(1));
        assertThat(sockets)
                .filteredOn(socket -> !socket.isClosed())
                .singleElement()
                .isSameAs(winner);
    }

    @Test
    void aRefusalEverywhereIsReportedAsOne() throws IOException {
        listener.close();
        assertThatThrownBy(() -> AddressRace.connect(List.of(LOOPBACK, LOOPBACK), listener.getLocalPort(), Socket::new))
                .isInstanceOf(ConnectException.class);
    }

    @Test
    void aProxyLeadsToAServerWhoseNameOnlyItKnowsAndIsUsedForSoundToo() throws Exception {
        CompletableFuture<List<String>> request = answerAsProxy("HTTP/1.1 200 OK\r\n\r\nx");
        Dialler.Dialled dialled = behindProxy().dial(FAR);
        assertThat(request.join())
                .contains("CONNECT far.test:7400 HTTP/1.1", "Proxy-Authorization: Basic YW5uOmh1c2g=");
        assertThat(dialled.socket().getInputStream().read()).isEqualTo('x');
        assertThat(dialled.route().udpAddress(7400).isUnresolved()).isTrue();
        dialled.socket().close();

        request = answerAsProxy("HTTP/1.0 200 OK\r\n\r\n");
        new Dialler().dialForSound(dialled.route()).close();
        assertThat(request.join()).contains("CONNECT far.test:7400 HTTP/1.1");
    }

    @ParameterizedTest
    @CsvSource({"HTTP/1.1 407 No, name and password", "HTTP/1.1 403 No, (status 403)", "SSH-2.0, does not answer like"})
    void aProxysRefusalIsExplained(String answer, String sentence) {
        var unused = answerAsProxy(answer + "\r\n\r\n");
        assertThatIOException()
                .isThrownBy(() -> behindProxy().dial(FAR))
                .withMessageContaining(sentence)
                .withMessageNotContaining("hush");
    }

    @Test
    void aServerThatTheProxyRefusesIsTriedDirectly() throws IOException {
        var unused = answerAsProxy("HTTP/1.1 403 No\r\n\r\n");
        try (ServerSocket near = new ServerSocket(0, 1, LOOPBACK);
                Socket socket = behindProxy()
                        .dial(ServerAddress.parse("near.test:" + near.getLocalPort()))
                        .socket()) {
            assertThat(socket.getPort()).isEqualTo(near.getLocalPort());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wss://far.test  | https_proxy=http://p:3128/ http_proxy=q:1  | p 3128
            ws://far.test   | https_proxy=http://p:3128 http_proxy=q:1   | q 1
            ws://far.test   | HTTPS_PROXY=http://a%40b:c+%@[::1]:8       | ::1 8 a@b:c+%
            wss://far.test  | https_proxy=socks5://p:1                   | none
            wss://far.test  | https_proxy=p:1 no_proxy=other,.test       | none
            wss://far.test  | https_proxy=p:1 NO_PROXY=*                 | none
            wss://far.test  | https_proxy=p:1 no_proxy=ar.test           | p 1
            ws://10.1.2.3   | http_proxy=p:1 no_proxy=a/b,10.0.0.0/8     | none
            ws://11.1.2.3   | http_proxy=p:1 no_proxy=10.0.0.0/8,::/0    | p 1
            ws://[fd00::5]  | http_proxy=p:1 no_proxy=fd00::/8           | none
            ws://127.0.1.1  | http_proxy=p:1                             | none
            """)
    void theUsualVariablesChooseTheProxy(String server, String variables, String expected) {
        Map<String, String> environment = Stream.of(variables.split(" "))
                .map(variable -> variable.split("=", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
        assertThat(HttpProxy.find(ServerAddress.parse(server), null, environment, null)
                        .map(proxy -> (proxy.host() + " " + proxy.port() + " " + proxy.credentials()).strip())
                        .orElse("none"))
                .isEqualTo(expected);
    }

    @Test
    void javasOwnSettingComesFirst() {
        ProxySelector java = ProxySelector.of(InetSocketAddress.createUnresolved("chosen", 8080));
        assertThat(HttpProxy.find(FAR, java, Map.of("http_proxy", "other:1"), null))
                .contains(new HttpProxy("chosen", 8080, ""));
    }

    @Test
    void theSystemsProxyComesLastAndIsNotForThisMachineOrExemptHosts() {
        ProxySelector system = ProxySelector.of(InetSocketAddress.createUnresolved("office", 8080));
        assertThat(HttpProxy.find(FAR, null, Map.of(), system)).contains(new HttpProxy("office", 8080, ""));
        assertThat(HttpProxy.find(FAR, null, Map.of("http_proxy", "a:b@own:1"), system))
                .contains(new HttpProxy("own", 1, "a:b"));
        assertThat(HttpProxy.find(FAR, null, Map.of("no_proxy", "test"), system))
                .isEmpty();
        assertThat(HttpProxy.find(ServerAddress.loopback(7400), null, Map.of(), system))
                .isEmpty();
    }

    private Dialler behindProxy() {
        return new Dialler(
                host -> {
                    if (host.equals(FAR.host())) {
                        throw new UnknownHostException(host);
                    }
                    return new InetAddress[] {LOOPBACK};
                },
                server -> Optional.of(new HttpProxy("proxy.test", listener.getLocalPort(), "ann:hush")));
    }

    /** Completes with the lines of the request. */
    private CompletableFuture<List<String>> answerAsProxy(String answer) {
        return CompletableFuture.supplyAsync(() -> {
            try (Socket client = listener.accept()) {
                List<String> request = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                        .lines()
                        .takeWhile(line -> !line.isEmpty())
                        .toList();
                client.getOutputStream().write(answer.getBytes(UTF_8));
                return request;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Sends nothing. It connects at once over IPv6, and over IPv4 hangs until it is closed. */
    private static final class PaperSocket extends Socket {
        private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

        @Override
        public void connect(SocketAddress target, int timeout) throws IOException {
            if (((InetSocketAddress) target).getAddress() instanceof Inet4Address && closed.join()) {
                throw new SocketException("closed");
            }
        }

        @Override
        public synchronized void close() throws IOException {
            super.close();
            closed.complete(true);
        }
    }
}
