package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.server.internal.limits.FixedLimits;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.stun.RelayBinding;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.java_websocket.framing.CloseFrame;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The relay over each transport, at whichever node an end's sound arrives. */
class RelayPathsTest extends OnEitherDirectory {
    private static final int CAP_KBPS = 80;

    @AutoClose
    private TestServer server;

    private RawClient ann;
    private String annsTicket;
    private String bobsTicket;

    @BeforeEach
    void annCallsBob() throws IOException {
        server = start(new ServerOptions(TestServer.ANY_PORT, null, null, 100, 60, CAP_KBPS), "");
        ann = server.join("ann");
        RawClient bob = server.join("bob");
        ann.say("{'type':'call','to':'bob'}").expect(ServerMessage.Ringing.class);
        bob.expect(ServerMessage.Incoming.class);
        bobsTicket = bob.say("{'type':'accept'}")
                .expect(ServerMessage.Accepted.class)
                .ticket();
        annsTicket = ann.expect(ServerMessage.Accepted.class).ticket();
    }

    @ParameterizedTest
    @CsvSource({"udp,0,udp,1", "tcp,0,udp,1", "udp,0,tcp,1", "tcp,0,tcp,0", "udp,1,udp,0", "tcp,1,tcp,0"})
    void soundPassesBothWays(String annsWay, int annsNode, String bobsWay, int bobsNode) throws Exception {
        try (RelayEnd one = RelayEnd.open(annsWay, server, annsNode, annsTicket);
                RelayEnd other = RelayEnd.open(bobsWay, server, bobsNode, bobsTicket)) {
            one.reaches(other, 1);
            other.reaches(one, 2);
        }
    }

    @Test
    void anEndMovesToUdpAndALateRepeatOverTcpDoesNotMoveItBack() throws Exception {
        try (RelayEnd bob = RelayEnd.open("udp", server, 1, bobsTicket);
                RelayEnd tcp = RelayEnd.open("tcp", server, 0, annsTicket);
                RelayEnd udp = RelayEnd.open("udp", server, 0, annsTicket)) {
            bob.reaches(udp, 1);
            tcp.send(RelayBinding.first(annsTicket).asRequest());
            tcp.poll();
            bob.reaches(udp, 2);
            udp.reaches(bob, 3);
        }
    }

    @Test
    void theCapHoldsOverTcp() throws Exception {
        try (RelayEnd tcp = RelayEnd.open("tcp", server, 0, annsTicket);
                RelayEnd.OverTcp bob = new RelayEnd.OverTcp(server, 1, bobsTicket)) {
            // With its headers each is nearly a tenth of a second's allowance, and half a second's may come at once.
            for (int i = 0; i < 20; i++) {
                tcp.send(Arrays.copyOf(new byte[] {(byte) 0x90}, 960));
            }
            tcp.send(new byte[] {(byte) 0x91});
            int arrived = 0;
            while (bob.client.awaitFrame(RawClient.BINARY).length > 1) {
                arrived++;
            }
            assertThat(arrived).isEqualTo(5);
        }
    }

    @Test
    void soundForAStalledReaderIsDroppedUntilItAnswers() throws Exception {
        try (RelayEnd.OverTcp stalled = new RelayEnd.OverTcp(server, 0, annsTicket);
                RelayEnd bob = RelayEnd.open("udp", server, 1, bobsTicket)) {
            bob.reaches(stalled, 1);
            server.pass(Duration.ofMillis(1100));
            bob.send(new byte[] {(byte) 0x90, 2});
            TestServer.await(() -> !server.on(0).get("/metrics").contains("{cause=\"stale\"} 0"));
            stalled.client.frame(RawClient.FINAL | RawClient.PONG, new byte[0]);
            bob.reaches(stalled, 3);
        }
    }

    @Test
    void theWebSocketTakesOnlyDatagramsAndOnlyAfterAGoodTicket() throws Exception {
        assertThat(closeCodeAfter(RawClient.BINARY, new byte[] {(byte) 0x90})).isEqualTo(CloseFrame.POLICY_VALIDATION);
        assertThat(closeCodeAfter(RawClient.BINARY, new byte[0])).isEqualTo(CloseFrame.POLICY_VALIDATION);
        assertThat(closeCodeAfter(
                        RawClient.BINARY, RelayBinding.first("ab".repeat(16)).asRequest()))
                .isEqualTo(CloseFrame.POLICY_VALIDATION);
        assertThat(closeCodeAfter(RawClient.BINARY, new byte[1201])).isEqualTo(CloseFrame.TOOBIG);
        assertThat(closeCodeAfter(RawClient.TEXT, "{\"type\":\"list\"}".getBytes(UTF_8)))
                .isEqualTo(CloseFrame.REFUSE);
    }

    @Test
    void aFloodOfFramesIsCutOff() throws Exception {
        try (RelayEnd.OverTcp end = new RelayEnd.OverTcp(server, 1, bobsTicket)) {
            for (int i = 0; i < FixedLimits.RELAY_FRAMES_PER_SECOND; i++) {
                end.send(new byte[] {(byte) 0x90});
            }
            assertThat(end.client.refusal()).isEqualTo(Refusal.RATE_LIMIT);
        }
    }

    @Test
    void hangingUpClosesTheWebSocket() throws Exception {
        try (RelayEnd.OverTcp end = new RelayEnd.OverTcp(server, 1, bobsTicket)) {
            ann.say("{'type':'hangup'}");
            assertThat(end.client.closeCode()).isEqualTo(CloseFrame.NORMAL);
        }
    }

    private int closeCodeAfter(int opcode, byte[] payload) throws IOException {
        RawClient client = server.socket();
        client.upgradeAt("/?relay");
        client.frame(RawClient.FINAL | opcode, payload);
        return client.closeCode();
    }
}
