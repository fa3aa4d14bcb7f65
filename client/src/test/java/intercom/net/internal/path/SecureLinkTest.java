package intercom.net.internal.path;

import static intercom.net.internal.path.PaperNetwork.SERVER;
import static intercom.net.internal.path.PaperNetwork.address;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.network.NetworkCards;
import intercom.media.PacketSink;
import intercom.net.Ability;
import intercom.net.PeerLink;
import intercom.net.PeerLink.Path;
import intercom.net.PeerLink.Status;
import intercom.secure.Envelope;
import intercom.secure.Handshake;
import intercom.stun.Stun;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecureLinkTest {
    private final PaperNetwork network = new PaperNetwork(Scope.NETWORK);
    private final PaperNetwork.End ann = network.ann;
    private final PaperNetwork.End bob = network.bob;

    @Test
    void aDirectPathIsPreferredFromTheFirstPacketEvenIfTheRelayIsQuicker() {
        network.accept();
        for (int i = 0; i < 100; i++) {
            ann.say(i);
            network.run(10);
        }
        assertThat(ann.mediaSentTo).hasSizeGreaterThan(90).containsOnly(address(2));
    }

    @Test
    void aCallBeginsOnTheRelayMovesToADirectPathThatAppearsAndFallsBack() {
        network.lost = (source, target) -> !target.equals(SERVER);
        connect();
        assertTalking(Path.RELAY);
        network.run(60_000);
        network.lost = (source, target) -> false;
        network.run(1200);
        assertTalking(Path.DIRECT);
        network.lost = (source, target) -> !target.equals(SERVER);
        network.run(1600);
        assertTalking(Path.RELAY);
    }

    @ParameterizedTest
    @CsvSource({"30, 48", "3, 28"})
    void ipv6WinsOnlyWhenItIsClearlyQuicker(int ipv4Millis, int headerBytes) {
        ann.addresses = List.of(address(1), parse("20010db8000000000000000000000001"));
        bob.addresses = List.of(address(2), parse("20010db8000000000000000000000002"));
        network.latencyMillis = target -> target.getAddress().getAddress().length == 16 ? 2 : ipv4Millis;
        connect();
        assertTalking(Path.DIRECT);

        assertThat(ann.link.ipUdpHeaderBytes()).isEqualTo(headerBytes);
    }

    @Test
    void aCallFollowsManyChangesOfAddressWithoutTheServer() {
        connect();
        network.serverUp = false;
        for (int host = 3; host < 60; host++) {
            bob.addresses = List.of(address(host));
            bob.say(0);
            network.run(1600);
            assertTalking(Path.DIRECT);
        }
    }

    @Test
    void audioNeverGoesToAnAddressThatHasNotAnswered() {
        network.lost = (source, target) -> true;
        network.accept();
        network.run(3000);
        ann.say(1);
        assertThat(ann.sentTo).contains(address(2));
        assertThat(ann.mediaSentTo).isEmpty();
        assertThat(ann.connected).isFalse();
    }

    @Test
    void aPacketRacedInFromElsewhereDoesNotRedirectTheCall() {
        connect();
        bob.say(1);
        ann.link.receive(bob.lastDatagram, bob.lastDatagram.length, address(66), network.nowNanos());
        network.run(3000);
        assertTalking(Path.DIRECT);
        assertThat(ann.mediaSentTo).containsOnly(address(2));
    }

    @Test
    void flippedReplayedAndStrayDatagramsAreCountedAndNeverPlayed() {
        connect();
        bob.say(7);
        byte[] datagram = bob.lastDatagram;
        for (int bit = 0; bit < 8 * datagram.length; bit++) {
            byte[] flipped = datagram.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            ann.link.receive(flipped, flipped.length, address(2), network.nowNanos());
        }
        network.run(100);
        ann.link.receive(datagram, datagram.length, address(2), network.nowNanos());
        ann.link.receive(new byte[0], 0, address(66), network.nowNanos());
        assertThat(ann.heard).containsExactly(7);
        assertThat(ann.link.rejectedDatagrams()).isEqualTo(8L * datagram.length + 2);
        assertThat(ann.sentTo).doesNotContain(address(66));
    }

    @Test
    void nonsenseThatThePeerItselfSealedDoesNoHarm() {
        List<Handshake.Session> sessions = PaperNetwork.sessions();
        PaperNetwork.End victim = network.new End(sessions.get(0), Scope.NETWORK, address(9));
        List<Envelope.Kind> kinds = List.of(Envelope.Kind.values());
        Random random = new Random(17);
        byte[] content = new byte[Envelope.MAX_DATAGRAM_BYTES];
        byte[] datagram = new byte[Envelope.MAX_DATAGRAM_BYTES];
        for (int i = 0; i < 5000; i++) {
            random.nextBytes(content);
            content[0] = (byte) (4 << random.nextInt(3));
            Envelope.Kind kind = kinds.get(i % kinds.size());
            int length = sessions.get(1).sealer().seal(kind, content, random.nextInt(i % 2 == 0 ? 40 : 1179), datagram);
            victim.link.receive(datagram, length, address(8), i);
        }
        assertThat(victim.connected).as("no guessed answer may open a path").isFalse();
        assertThat(victim.link.rejectedDatagrams()).isZero();
    }

    @Test
    void aSilentCallKeepsItsBindingsAliveCheaply() {
        connect();
        network.run(1000);
        for (int period = 0; period < 10; period++) {
            ann.sentTo.clear();
            network.run(10_000);
            assertThat(ann.sentTo).contains(address(2), SERVER).hasSizeLessThan(60);
        }
    }

    @Test
    void statusArrivesAndTheCallStaysDirectDespiteHeavyLoss() {
        connect();
        Random random = new Random(19);
        network.lost = (source, target) -> random.nextInt(100) < 15;
        for (int i = 0; i < 100; i++) {
            Status status = new Status(i % 2 == 0, i % 3 == 0);
            ann.link.announce(status);
            network.run(1000);
            assertThat(bob.link.peerStatus()).isEqualTo(status);
            assertThat(ann.link.path()).isEqualTo(Path.DIRECT);
        }
    }

    @Test
    void onlyTheLastSecondOfEarlyPacketsIsKept() {
        network.accept();
        network.run(500);
        for (int i = 0; i < 5; i++) {
            ann.say(i);
            network.run(400);
        }
        bob.listen();
        assertThat(bob.heard).containsExactly(2, 3, 4);
    }

    @Test
    void closingTellsThePeerAndThenSendsNothing() {
        connect();
        ann.link.close();
        ann.sentTo.clear();
        ann.say(1);
        network.run(20_000);
        assertThat(bob.peerHungUp).isTrue();
        assertThat(ann.sentTo).isEmpty();
    }

    @Test
    void theLargestPacketFitsADatagram() {
        connect();
        ann.link.send(new byte[PacketSink.MAX_PACKET_BYTES], PacketSink.MAX_PACKET_BYTES, 0);
        assertThat(ann.lastDatagram)
                .hasSize(PacketSink.MAX_PACKET_BYTES + ann.link.envelopeBytes())
                .hasSizeLessThanOrEqualTo(1200);
    }

    @Test
    void withALoopbackServerNothingIsSentToOrOfferedOnTheNetwork() {
        PaperNetwork local = new PaperNetwork(Scope.THIS_MACHINE);
        local.accept();
        local.run(3000);
        assertThat(local.ann.sentTo).containsOnly(SERVER);
        assertThat(Scope.THIS_MACHINE.localAddresses(NetworkCards.MACHINE.list(), 5000))
                .isNotEmpty()
                .allMatch(own -> own.getAddress().isLoopbackAddress());
    }

    @Test
    void aDistantPeerCannotAimUsAtLoopbackLinkLocalOrMulticast() {
        bob.addresses = List.of(address(2), parse("7f000001"), parse("a9fe0001"), parse("e0000001"), parse("00000000"));
        connect();
        assertThat(ann.sentTo).containsOnly(SERVER, address(2));
    }

    @Test
    void abilitiesAreKnownOnConnecting() {
        assertThat(ann.link.bothCan(Ability.STATES_ABILITIES)).isFalse();
        connect();
        assertThat(ann.link.bothCan(Ability.STATES_ABILITIES)).isTrue();
        assertThat(bob.link.bothCan(Ability.STATES_ABILITIES)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"'', false", "00000001, true", "fffffffe, false", "ffffffffabcdef, true"})
    void probesOfOlderAndNewerReleasesAreAnsweredAndUnderstood(String abilities, boolean shared) {
        connect();
        byte[] content = HexFormat.of().parseHex("00".repeat(16) + "81" + abilities);
        byte[] datagram = new byte[100];
        int length = bob.session.sealer().seal(Envelope.Kind.PROBE, content, content.length, datagram);
        ann.link.receive(datagram, length, address(2), network.nowNanos());

        assertThat(ann.link.bothCan(Ability.STATES_ABILITIES)).isEqualTo(shared);
        assertThat(ann.link.peerStatus()).isEqualTo(new PeerLink.Status(true, false));
        int size = bob.session.opener().open(ann.lastDatagram, ann.lastDatagram.length, datagram);
        assertThat(HexFormat.of().formatHex(datagram, 0, size)).isEqualTo("00".repeat(17) + "000003ff");
    }

    @Test
    void onlySoundIsSentFromAnotherThreadThanThePorts() {
        connect();
        List<Runnable> waiting = new ArrayList<>();
        ann.portThread = waiting::add;
        ann.sentTo.clear();
        ann.link.announce(new PeerLink.Status(true, true));
        ann.link.useServer(SERVER, "22".repeat(16), network.nowNanos());
        ann.link.tick(network.nowNanos());
        ann.say(1);
        ann.link.close();
        assertThat(ann.sentTo).hasSize(1).isEqualTo(ann.mediaSentTo);

        waiting.forEach(Runnable::run);
        network.run(40);
        assertThat(bob.peerHungUp).isTrue();
    }

    private void connect() {
        ann.listen();
        bob.listen();
        network.accept();
        network.run(400);
        assertThat(ann.connected && bob.connected).isTrue();
    }

    private void assertTalking(Path path) {
        ann.heard.clear();
        bob.heard.clear();
        ann.say(1);
        bob.say(2);
        network.run(40);
        assertThat(bob.heard).containsExactly(1);
        assertThat(ann.heard).containsExactly(2);
        assertThat(List.of(ann.link.path(), bob.link.path())).containsOnly(path);
    }

    private static InetSocketAddress parse(String hex) {
        return Stun.socketAddress(HexFormat.of().parseHex(hex), 5000);
    }
}
