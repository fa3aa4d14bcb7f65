package intercom.net;

import static intercom.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.net.CallState.Direction;
import intercom.secure.Identity;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Calls between real exchanges, through a real server. */
class CallingTest {
    @AutoClose
    private final Town town = new Town();

    private final Person alice = town.join("Alice");
    private final Person bob = town.join("Bob");

    @Test
    void aCallProvesBothKeysAndCarriesPacketsBothWays() {
        CallState.Incoming incoming = alice.ring(bob, "  bOB ");
        assertThat(incoming).isEqualTo(new CallState.Incoming("Alice", alice.identity.publicKey()));
        bob.exchange.accept();
        CallState.Connected atAlice = alice.connected();
        send(atAlice.link(), "before Bob listens");
        CallState.Connected atBob = bob.connected();

        assertThat(atAlice.peer()).isEqualTo("Bob");
        assertThat(atAlice.key()).isEqualTo(bob.identity.publicKey());
        assertThat(atAlice.safetyCode()).isEqualTo(atBob.safetyCode()).matches("\\d{4} \\d{4}");
        assertThat(heard(atBob.link()).await(String.class)).isEqualTo("before Bob listens");
        send(atBob.link(), "back");
        assertThat(heard(atAlice.link()).await(String.class)).isEqualTo("back");
        eventually("the path is direct", () -> atAlice.link().path() == PeerLink.Path.DIRECT);

        bob.exchange.hangUp();
        assertThat(bob.ended().reason()).isEqualTo(EndReason.HUNG_UP);
        assertThat(alice.ended())
                .isEqualTo(new CallState.Ended("Bob", Direction.OUTGOING, EndReason.PEER_HUNG_UP, "Bob hung up."));
    }

    @Test
    void aListenerSeesACallTakeInASecondCallerAndBecomeARoom() {
        alice.exchange.takeSecondCalls();
        alice.exchange.addPerson("bob");
        assertThat(alice.notAdded.await(String.class)).isEqualTo("There is no call to add bob to.");
        bob.exchange.acceptCall(alice.ring(bob, "bob"));
        CallState.Connected call = alice.connected();
        Person carol = town.join("Carol");
        carol.exchange.call("alice");
        alice.exchange.addCaller(alice.waiting.await(CallState.Incoming.class));

        alice.waiting.await(CallState.Idle.class);
        alice.calls.await(CallState.Idle.class);
        RoomState room = alice.rooms.await(RoomState.class);
        assertThat(room.peers())
                .singleElement()
                .extracting(RoomState.RoomPeer::call)
                .isSameAs(call);
        assertThat(List.of(room.grewFromCall(), room.locked(), room.listed())).containsExactly(true, true, false);
        carol.rooms.await(
                RoomState.class,
                joined -> joined.name().equals(room.name()) && joined.peers().size() == 2);
        alice.exchange.hangUp();
        assertThat(alice.rooms
                        .await(RoomState.class, left -> left.stage() == RoomState.Stage.LEFT)
                        .message())
                .isEqualTo("The call has ended.");
        assertThat(alice.calls.all()).last().isInstanceOf(CallState.Idle.class);
    }

    @Test
    void eachWayOfNotAnsweringHasItsReasonAtBothEnds() {
        alice.ring(bob, "bob");
        bob.exchange.decline();
        assertEnded(EndReason.DECLINED, EndReason.DECLINED);

        alice.ring(bob, "bob");
        bob.exchange.declineDoNotDisturb();
        assertEnded(EndReason.DO_NOT_DISTURB, EndReason.DO_NOT_DISTURB);

        alice.ring(bob, "bob");
        alice.exchange.hangUp();
        assertEnded(EndReason.CANCELLED, EndReason.MISSED);
    }

    @Test
    void namesThatCannotBeCalledGetAClearMessage() {
        alice.exchange.call("Carol");
        assertThat(alice.ended().message()).startsWith("Nobody named Carol is online");
        alice.exchange.call("ALICE");
        assertThat(alice.ended().reason()).isEqualTo(EndReason.OWN_NAME);
        alice.exchange.call("x".repeat(100_000));
        assertThat(alice.ended().message()).contains("at most 64 characters");
    }

    @Test
    void aThirdCallerHearsBusyAndIsReported() {
        connect();
        Person carol = town.join("Carol");
        carol.exchange.call("Bob");
        assertThat(carol.ended().reason()).isEqualTo(EndReason.BUSY);
        assertThat(bob.turnedAway.await(String.class)).isEqualTo("Carol");
    }

    @Test
    void callingEachOtherAtOnceMakesOneCall() {
        for (int round = 0; round < 10; round++) {
            alice.exchange.call("Bob");
            bob.exchange.call("Alice");
            assertThat(alice.connected().safetyCode()).isEqualTo(bob.connected().safetyCode());
            alice.exchange.hangUp();
            assertEnded(EndReason.HUNG_UP, EndReason.PEER_HUNG_UP);
            town.log.await(String.class, line -> line.contains("HANGUP"));
        }
        assertThat(alice.calls.all())
                .filteredOn(CallState.Ended.class::isInstance)
                .hasSize(10);
    }

    @Test
    void aQuickCancelAndRedialDoesNotConfuseTheTwoCalls() {
        alice.exchange.call("Bob");
        alice.exchange.hangUp();
        alice.exchange.call("Bob");
        assertThat(bob.ended().reason()).isEqualTo(EndReason.MISSED);
        bob.calls.await(CallState.Incoming.class);
        bob.exchange.accept();
        assertThat(alice.connected().safetyCode()).isEqualTo(bob.connected().safetyCode());
    }

    @Test
    void withTheServerDownPacketsStatusAndHangUpStillArrive() {
        PeerLink[] links = connect();
        town.stopServer();
        assertThat(alice.retrying()).contains(town.address().toString());
        bob.retrying();

        send(links[0], "still there");
        assertThat(heard(links[1]).await(String.class)).isEqualTo("still there");
        links[0].announce(new PeerLink.Status(false, true));
        eventually("the status arrives", () -> links[1].peerStatus().recording());
        alice.exchange.close();
        assertThat(alice.calls.all()).last().isInstanceOf(CallState.Ended.class);
        assertThat(bob.ended().reason()).isEqualTo(EndReason.PEER_HUNG_UP);
    }

    @Test
    void aRestartedServerLearnsOfTheNamesAndTheCall() {
        connect();
        town.restartServer(null);
        alice.online();
        bob.online();
        town.log.await(String.class, line -> line.contains("resumed"));
        Person carol = town.join("Carol");
        carol.exchange.call("Alice");
        assertThat(carol.ended().reason()).isEqualTo(EndReason.BUSY);
        assertThat(alice.calls.all()).last().isInstanceOf(CallState.Connected.class);
    }

    @Test
    void losingTheServerWhileRingingEndsTheCall() {
        alice.ring(bob, "Bob");
        town.stopServer();
        assertThat(alice.ended().reason()).isIn(EndReason.OFFLINE, EndReason.PEER_GONE);
        assertThat(bob.ended().reason()).isEqualTo(EndReason.MISSED);
        alice.retrying();
        alice.exchange.call("Bob");
        assertThat(alice.ended().reason()).isEqualTo(EndReason.OFFLINE);
    }

    @Test
    void strayDatagramsAtThePinnedPortAreCounted() throws Exception {
        int port;
        try (DatagramSocket free = new DatagramSocket()) {
            port = free.getLocalPort();
        }
        Person carol = town.arrive(
                        new Exchange.Options(town.address(), "Carol", null, Identity.generate(), port, false))
                .online();
        alice.ring(carol, "Carol");
        carol.exchange.accept();
        PeerLink link = carol.connected().link();
        try (DatagramSocket stray = new DatagramSocket()) {
            for (int length : new int[] {0, 1, 100, 1200, 9000}) {
                stray.send(new DatagramPacket(new byte[length], length, InetAddress.getLoopbackAddress(), port));
            }
        }
        eventually("all five are counted", () -> link.rejectedDatagrams() == 5);
    }

    @Test
    void anInterruptedSenderDoesNotCloseTheSocket() {
        PeerLink[] links = connect();
        Thread.currentThread().interrupt();
        send(links[0], "interrupted");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(heard(links[1]).await(String.class)).isEqualTo("interrupted");
    }

    private PeerLink[] connect() {
        alice.ring(bob, "Bob");
        bob.exchange.accept();
        PeerLink[] links = {alice.connected().link(), bob.connected().link()};
        eventually(
                "both paths are direct",
                () -> links[0].path() == PeerLink.Path.DIRECT && links[1].path() == PeerLink.Path.DIRECT);
        return links;
    }

    private void assertEnded(EndReason atAlice, EndReason atBob) {
        assertThat(alice.ended().reason()).isEqualTo(atAlice);
        assertThat(bob.ended().reason()).isEqualTo(atBob);
    }

    private static void send(PeerLink link, String text) {
        link.send(text.getBytes(UTF_8), text.length(), System.nanoTime());
    }

    private static Events<String> heard(PeerLink link) {
        Events<String> heard = new Events<>();
        link.receiveWith((packet, length, nowNanos) -> heard.add(new String(packet, 0, length, UTF_8)));
        return heard;
    }
}
