package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.redis.RedisAddress;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.signal.ServerMessage.Registered;
import intercom.stun.Stun;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mapped ports, proxies, guessed passwords and metrics. Every address in a header is only text. */
class DeploymentTest {
    private static final ServerOptions OPEN = ServerOptions.on(TestServer.ANY_PORT);
    private static final String BEHIND_PROXY = "--trusted-proxy 127.0.0.1 --trusted-proxy 10.0.0.0/8";
    private static final byte[] STUN_REQUEST = Stun.request(new byte[Stun.TRANSACTION_BYTES]);

    @AutoClose
    private TestServer server = new TestServer();

    @Test
    void clientsAreToldThePublicUdpPort() throws IOException {
        restart(OPEN, "--public-udp-port 8400");
        assertThat(server.request("ann", "").expect(Registered.class).udpPort()).isEqualTo(8400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            203.0.113.7                          | 203.0.113.7
            192.0.2.1, 203.0.113.7, 10.1.2.3     | 203.0.113.7
            203.0.113.7:51000                    | 203.0.113.7
            [2001:db8::7]:51000                  | 2001:db8:0:0:0:0:0:7
            ::ffff:203.0.113.7                   | 203.0.113.7
            10.0.0.9                             | 10.0.0.9
            203.0.113.7, unknown                 | 127.0.0.1
            localhost                            | 127.0.0.1
            """)
    void aTrustedProxyNamesTheClient(String forwardedFor, String logged) throws IOException {
        restart(OPEN, BEHIND_PROXY);
        register(forwardedFor, "").expect(Registered.class);
        assertThat(server.log).singleElement().asString().endsWith('"' + logged + '"');
    }

    @Test
    void anybodyElsesClaimIsIgnored() throws IOException {
        restart(OPEN, "--trusted-proxy 10.0.0.0/8");
        register("203.0.113.7", "").expect(Registered.class);
        assertThat(server.log).singleElement().asString().endsWith("\"127.0.0.1\"");
    }

    @Test
    void guessesAreSlowedForEachAddressAndEachIpv6Network() throws IOException {
        restart(OPEN.withPassword("right"), BEHIND_PROXY);
        for (int i = 1; i <= FixedLimits.GUESS_BURST; i++) {
            assertThat(register("2001:db8::" + i, ",'password':'wrong'").refusal())
                    .isEqualTo(Refusal.PASSWORD);
        }
        assertThat(register("2001:db8::99", ",'password':'right'").refusal()).isEqualTo(Refusal.RATE_LIMIT);
        assertThat(from("2001:db8::99")
                        .say("{'type':'list','password':'wrong','revision':2}")
                        .refusal())
                .isEqualTo(Refusal.TOO_MANY_GUESSES);
        assertThat(register("2001:db8:0:1::1", ",'password':'wrong'").refusal()).isEqualTo(Refusal.PASSWORD);

        server.pass(FixedLimits.TIME_BETWEEN_GUESSES);
        assertThat(register("2001:db8::1", ",'password':'wrong'").refusal()).isEqualTo(Refusal.PASSWORD);
        assertThat(register("2001:db8::1", ",'password':'wrong'").refusal()).isEqualTo(Refusal.RATE_LIMIT);
        server.pass(FixedLimits.TIME_BETWEEN_GUESSES);
        register("2001:db8::1", ",'password':'right'").expect(Registered.class);
    }

    @Test
    void metricsCountWhatHappensAndHoldNoNames() throws Exception {
        RawClient ann = server.join("annabel");
        RawClient bob = server.join("roberta");
        server.request("annabel", "").refusal();
        ann.say("{'type':'call','to':'stranger'}").expect(ServerMessage.Ended.class);
        ann.say("{'type':'call','to':'roberta'}").expect(ServerMessage.Ringing.class);
        bob.expect(ServerMessage.Incoming.class);
        String ticket = bob.say("{'type':'accept'}")
                .expect(ServerMessage.Accepted.class)
                .ticket();
        try (RelayEnd one = RelayEnd.open("tcp", server, 0, ticket);
                RelayEnd other = RelayEnd.open(
                        "tcp",
                        server,
                        0,
                        ann.expect(ServerMessage.Accepted.class).ticket())) {
            one.send(Arrays.copyOf(new byte[] {(byte) 0x90}, 100));
            TestServer.await(() -> other.poll() != null);
        }
        assertThat(server.get("/metrics")).contains("\nintercom_calls 1\n");
        ann.say("{'type':'hangup'}");
        bob.expect(ServerMessage.Ended.class);

        String response = server.get("/metrics");
        assertThat(response)
                .startsWith("HTTP/1.1 200")
                .contains("text/plain; version=0.0.4")
                .doesNotContain("annabel", "roberta", "stranger", "127.0.0.1");
        assertThat(response.substring(response.indexOf("\r\n\r\n") + 4).lines())
                .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{\\w+=\"\\w+\"})? \\d+"))
                .contains(
                        "intercom_peers 2",
                        "intercom_calls 0",
                        "intercom_calls_total{outcome=\"hangup\"} 1",
                        "intercom_calls_total{outcome=\"unknown_name\"} 1",
                        "intercom_relayed_bytes_total{transport=\"tcp\"} 100",
                        "intercom_refusals_total{reason=\"name_taken\"} 1");
        TestServer.await(() -> {
            server.pass(Duration.ofMillis(100));
            return server.get("/metrics").matches("(?s).*\nintercom_connections [1-9].*");
        });
    }

    @Test
    void metricsAreClosedToWhatComesThroughAProxyUnlessItIsAllowed() throws IOException {
        try (TestServer plain = new TestServer()) {
            for (String mark : List.of("X-Forwarded-For: 127.0.0.1", "X-Real-IP: 192.0.2.1", "Connection: Upgrade")) {
                assertThat(plain.get("/metrics", mark)).startsWith("HTTP/1.1 403");
            }
        }
        restart(OPEN, BEHIND_PROXY + " --metrics-from 192.0.2.0/24");
        assertThat(server.get("/metrics", "X-Forwarded-For: 127.0.0.1, 203.0.113.7"))
                .startsWith("HTTP/1.1 403");
        assertThat(server.get("/metrics", "X-Forwarded-For: 192.0.2.9")).startsWith("HTTP/1.1 200");
        for (int i = 1; i < FixedLimits.SCRAPE_BURST; i++) {
            assertThat(server.get("/metrics")).startsWith("HTTP/1.1 200");
        }
        assertThat(server.get("/metrics")).startsWith("HTTP/1.1 429");
    }

    @Test
    void stunCannotUseUpTheRelaysReplies() throws Exception {
        RawClient ann = server.join("ann");
        RawClient bob = server.join("bob");
        ann.say("{'type':'call','to':'bob'}");
        bob.expect(ServerMessage.Incoming.class);
        String ticket = bob.say("{'type':'accept'}")
                .expect(ServerMessage.Accepted.class)
                .ticket();
        try (DatagramSocket stranger = new DatagramSocket(TestServer.ANY_PORT)) {
            for (int i = 0; i < FixedLimits.UDP_REPLIES_PER_SECOND; i++) {
                askStun(stranger, server.address());
            }
            stranger.setSoTimeout(200);
            stranger.send(new DatagramPacket(STUN_REQUEST, STUN_REQUEST.length, server.address()));
            assertThatIOException().isThrownBy(() -> stranger.receive(new DatagramPacket(new byte[100], 100)));
        }
        RelayEnd.open("udp", server, 0, ticket).close();
    }

    @Test
    void repliesLeaveFromTheAddressThatWasAsked() throws IOException {
        restart(ServerOptions.on(new InetSocketAddress(0)), "");
        // Only Linux has the whole loopback block without being told.
        boolean linux = System.getProperty("os.name").equals("Linux");
        for (String host : linux ? List.of("127.0.0.1", "127.0.1.1", "127.3.2.1") : List.of("127.0.0.1")) {
            InetSocketAddress asked =
                    new InetSocketAddress(host, server.address().getPort());
            try (Socket tcp = new Socket(asked.getAddress(), asked.getPort());
                    DatagramSocket udp = new DatagramSocket(TestServer.ANY_PORT)) {
                new RawClient(tcp).upgrade();
                assertThat(askStun(udp, asked)).isEqualTo(asked);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --public-udp-port 0                            | --public-udp-port must be
            --trusted-proxy proxy.example                  | --trusted-proxy must be an IP address
            --trusted-proxy 10.0.0.0/33                    | not '10.0.0.0/33'
            --metrics-from 10.1                            | --metrics-from must be
            --reserve-names -1                             | --reserve-names must be
            --reserve-names NaN                            | --reserve-names must be
            --redis localhost:6379                         | --redis must look like
            --redis redis://:hush@localhost:70000          | The port in --redis
            --redis redis://:hush%@localhost               | as %25
            --node-address 127.0.0.1:1                     | needs --redis
            --redis redis://localhost --node-address 7400  | --node-address must look like
            """)
    void aBadOptionIsNamed(String flags, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TestServer(OPEN, 1, flags))
                .withMessageContaining(message)
                .withMessageNotContaining("hush");
    }

    @Test
    void redisUrlsAreReadAsOtherProgramsReadThem() {
        assertThat(RedisAddress.parse("redis://my_redis"))
                .isEqualTo(new RedisAddress(false, "my_redis", 6379, 0, null, null));
        assertThat(RedisAddress.parse("rediss://:a+b%40@c@[::1]:7000/3"))
                .isEqualTo(new RedisAddress(true, "::1", 7000, 3, null, "a+b@@c"))
                .hasToString("rediss://[::1]:7000/3");
    }

    private void restart(ServerOptions options, String flags) throws IOException {
        server.close();
        server = new TestServer(options, 1, flags);
    }

    /** Returns where the answer came from. */
    private static SocketAddress askStun(DatagramSocket socket, InetSocketAddress server) throws IOException {
        DatagramPacket answer = new DatagramPacket(new byte[100], 100);
        socket.setSoTimeout(30_000);
        socket.send(new DatagramPacket(STUN_REQUEST, STUN_REQUEST.length, server));
        socket.receive(answer);
        return answer.getSocketAddress();
    }

    private RawClient from(String forwardedFor) throws IOException {
        RawClient client = server.socket();
        client.upgradeAt("/", "x-forwarded-for: " + forwardedFor);
        return client;
    }

    private RawClient register(String forwardedFor, String fields) throws IOException {
        return from(forwardedFor).say("{'type':'register','version':1,'name':'ann'" + fields + "}");
    }
}
