package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.server.internal.limits.FixedLimits;
import intercom.signal.ServerMessage.Accepted;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.Incoming;
import intercom.signal.ServerMessage.Ringing;
import intercom.stun.RelayBinding;
import intercom.stun.Stun;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RelayTest {
    private static final int CAP_KBPS = 80;
    private static final byte[] STUN_REQUEST = Stun.request(new byte[Stun.TRANSACTION_BYTES]);
    private static final byte[] SEALED = Arrays.copyOf(new byte[] {(byte) 0x90}, 972);

    @AutoClose
    private final TestServer server =
            new TestServer(new ServerOptions(TestServer.ANY_PORT, null, null, 10, 60, CAP_KBPS));

    private final List<DatagramSocket> sockets = new ArrayList<>();
    private RawClient ann;
    private RawClient bob;
    private String bobsTicket;
    private DatagramSocket annUdp;
    private DatagramSocket bobUdp;

    @BeforeEach
    void annAndBobTalkThroughTheRelay() throws IOException {
        ann = server.join("ann");
        bob = server.join("bob");
        ann.say("{'type':'call','to':'bob'}").expect(Ringing.class);
        bob.expect(Incoming.class);
        bobsTicket = bob.say("{'type':'accept'}").expect(Accepted.class).ticket();
        annUdp = bind(ann.expect(Accepted.class).ticket());
        bobUdp = bind(bobsTicket);
    }

    @AfterEach
    void closeSockets() {
        sockets.forEach(DatagramSocket::close);
    }

    @Test
    void onlyTheTwoEndsAreRelayed() throws IOException {
        assertThat(relayed(annUdp, bobUdp, 1)).isEqualTo(1);
        assertThat(relayed(bobUdp, annUdp, 1)).isEqualTo(1);
        assertThat(relayed(socket(), bobUdp, 1)).isZero();
    }

    @Test
    void theRateIsCapped() throws IOException {
        // With its headers each datagram is a tenth of a second's allowance, and half a second's may come at once.
        assertThat(relayed(annUdp, bobUdp, 20)).isEqualTo(5);
        server.pass(Duration.ofMillis(310));
        assertThat(relayed(annUdp, bobUdp, 20)).isEqualTo(3);
    }

    @Test
    void anEndMayMoveButOnlyToAnAddressThatAnswers() throws IOException {
        DatagramSocket stranger = socket();
        DatagramSocket moved = socket();
        send(stranger, challenge(moved, bobsTicket).asRequest());
        assertThat(relayed(annUdp, bobUdp, 1)).isEqualTo(1);

        send(moved, challenge(moved, bobsTicket).asRequest());
        assertThat(relayed(annUdp, moved, 1)).isEqualTo(1);
        assertThat(relayed(bobUdp, annUdp, 1)).isZero();
    }

    @Test
    void hangingUpClosesTheRelay() throws IOException {
        ann.say("{'type':'hangup'}");
        bob.expect(Ended.class);
        assertThat(relayed(annUdp, bobUdp, 1)).isZero();
    }

    @Test
    void aLostConnectionLeavesTimeToResume() throws Exception {
        ann.socket.close();
        bob.expect(Ended.class);
        assertThat(relayed(annUdp, bobUdp, 1)).isEqualTo(1);
        do {
            server.pass(FixedLimits.RELAY_GRACE);
            Thread.sleep(50);
        } while (relayed(annUdp, bobUdp, 1) > 0);
    }

    /** The server works in order, so whatever it relays arrives before the answer to a later STUN request. */
    private int relayed(DatagramSocket from, DatagramSocket to, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            send(from, SEALED);
        }
        send(from, STUN_REQUEST);
        byte[] answer = receive(from);
        assertThat(Stun.mappedAddress(answer, answer.length, STUN_REQUEST).orElseThrow())
                .isEqualTo(from.getLocalSocketAddress());
        send(to, STUN_REQUEST);
        int arrived = 0;
        while (Arrays.equals(receive(to), SEALED)) {
            arrived++;
        }
        return arrived;
    }

    private DatagramSocket bind(String ticket) throws IOException {
        DatagramSocket socket = socket();
        send(socket, challenge(socket, ticket).asRequest());
        return socket;
    }

    private RelayBinding challenge(DatagramSocket socket, String ticket) throws IOException {
        send(socket, RelayBinding.first(ticket).asRequest());
        byte[] challenge = receive(socket);
        return RelayBinding.readChallenge(challenge, challenge.length).orElseThrow();
    }

    private DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(TestServer.ANY_PORT);
        socket.setSoTimeout(30_000);
        sockets.add(socket);
        return socket;
    }

    private void send(DatagramSocket socket, byte[] datagram) throws IOException {
        socket.send(new DatagramPacket(datagram, datagram.length, server.address()));
    }

    private static byte[] receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
        socket.receive(packet);
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }
}
