package intercom.net.internal.path;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.PeerLink.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TcpFallbackTest {
    private final PaperNetwork network = new PaperNetwork(Scope.NETWORK);
    private final PaperNetwork.End ann = network.ann;
    private final PaperNetwork.End bob = network.bob;

    @BeforeEach
    void bothMayUseTcp() {
        for (PaperNetwork.End end : List.of(ann, bob)) {
            end.allowTcp();
            end.listen();
        }
    }

    @ParameterizedTest
    @CsvSource({"false, RELAY", "true, TCP"})
    void aCallConnectsWithinASecondWithNoUdpAtOneEndOrBoth(boolean bothBlocked, Path bobsPath) {
        ann.udpBlocked = true;
        bob.udpBlocked = bothBlocked;
        network.accept();
        network.run(1000);
        assertThat(ann.connected && bob.connected).isTrue();
        assertTalking(60_000, Path.TCP, bobsPath);
        assertThat(ann.tunnels).hasSize(1);
        assertThat(ann.link.rejectedDatagrams()).isZero();
    }

    @Test
    void noTunnelIsOpenedWhileTheRelayWorksOverLossyUdp() {
        Random random = new Random(5);
        network.lost = (source, target) -> !target.equals(PaperNetwork.SERVER) || random.nextInt(10) == 0;
        network.accept();
        network.run(120_000);
        assertThat(ann.tunnels).isEmpty();
        assertThat(ann.link.path()).isEqualTo(Path.RELAY);
    }

    @Test
    void noTunnelIsOpenedWhileADirectPathWorks() {
        network.lost = (source, target) -> target.equals(PaperNetwork.SERVER);
        network.accept();
        network.run(60_000);
        assertThat(ann.tunnels).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"DIRECT", "RELAY"})
    void theCallMovesToUdpWithoutLossWhenThatOpensAndBackWhenItCloses(Path udpPath) {
        network.lost = (source, target) -> udpPath == Path.RELAY && !target.equals(PaperNetwork.SERVER);
        for (int round = 0; round < 2; round++) {
            ann.udpBlocked = true;
            if (round == 0) {
                network.accept();
            }
            network.run(3000);
            assertTalking(2000, Path.TCP, Path.RELAY);
            ann.udpBlocked = false;
            assertTalking(4000, udpPath, udpPath);
            assertThat(ann.tunnels).allMatch(Tunnel::isClosed);
        }
    }

    @Test
    void aTunnelThatFallsSilentIsReplacedAndTheLastIsClosedWithTheCall() {
        ann.udpBlocked = true;
        network.accept();
        network.run(2000);
        ann.tunnels.get(0).cut = true;
        network.run(5000);
        assertTalking(1000, Path.TCP, Path.RELAY);
        ann.link.close();
        network.run(100);
        assertThat(bob.peerHungUp).isTrue();
        assertThat(ann.tunnels).hasSize(2).allMatch(Tunnel::isClosed);
    }

    @Test
    void aTunnelThatConnectsAfterUdpHasReturnedLeavesTheRelayAlone() {
        network.lost = (source, target) -> !target.equals(PaperNetwork.SERVER);
        network.connectMillis = 1830;
        ann.udpBlocked = true;
        network.accept();
        network.run(900);
        assertThat(ann.tunnels).hasSize(1);
        ann.udpBlocked = false;
        network.run(700);
        assertTalking(4000, Path.RELAY, Path.RELAY);
    }

    @Test
    void aRefusedTunnelIsTriedEverMoreSeldomUntilTheServerReturns() {
        List<Long> triedMillis = new ArrayList<>();
        ann.link.fallBackOn(receiver -> {
            triedMillis.add(network.nowNanos() / 1_000_000);
            return Optional.of(new RefusedTunnel());
        });
        ann.udpBlocked = true;
        network.accept();
        network.run(12_200);
        assertThat(triedMillis).containsExactly(500L, 1500L, 3500L, 7500L, 11_500L);
        assertThat(ann.link.tunnelProblem()).map(Message::code).contains(MessageCode.SERVER_FULL);
        ann.allowTcp();
        network.accept();
        network.run(1000);
        assertThat(ann.link.tunnelProblem()).isEmpty();
        assertTalking(1000, Path.TCP, Path.RELAY);
    }

    private void assertTalking(int millis, Path annsPath, Path bobsPath) {
        ann.heard.clear();
        bob.heard.clear();
        for (int i = 0; i < millis / 10; i++) {
            ann.say(1);
            bob.say(2);
            network.run(10);
        }
        network.run(50);
        assertThat(List.of(ann.heard.size(), bob.heard.size())).containsOnly(millis / 10);
        assertThat(List.of(ann.link.path(), bob.link.path())).containsExactly(annsPath, bobsPath);
    }
}
