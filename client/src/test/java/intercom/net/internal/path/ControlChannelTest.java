package intercom.net.internal.path;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.net.PeerLink;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The channel, and what a link sends to a peer that is not admitted. */
class ControlChannelTest {
    private final PaperNetwork network = new PaperNetwork(Scope.NETWORK);
    private final PaperNetwork.End ann = network.ann;
    private final PaperNetwork.End bob = network.bob;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void messagesArriveOnceAndInOrderThroughLossAndReordering(int seed) {
        Random random = new Random(seed);
        network.lost = (source, target) -> random.nextInt(3) == 0;
        network.latencyMillis = target -> 1 + random.nextInt(300);
        network.accept();
        List<String> sent = IntStream.range(0, 50).mapToObj(String::valueOf).toList();
        for (String text : sent) {
            tell(ann, text);
            tell(bob, text);
            network.run(random.nextInt(100));
        }
        network.run(40_000);
        assertThat(bob.messages).isEqualTo(sent);
        assertThat(ann.messages).isEqualTo(sent);
    }

    @Test
    void aPeerThatIsNotAdmittedLearnsNoAddressAndGetsNoMessageUntilItIs() {
        ann.admitsPeer = false;
        network.accept();
        tell(ann, "secret");
        tell(bob, "hello");
        ann.link.sendRoomKey(new byte[] {1});
        network.run(15_000);
        assertThat(ann.connected && bob.connected).isTrue();
        assertThat(ann.sentTo).containsOnly(PaperNetwork.SERVER);
        assertThat(bob.sentTo).as("it knows no address to try").containsOnly(PaperNetwork.SERVER);
        assertThat(ann.signalled).isEmpty();
        assertThat(bob.messages).isEmpty();
        assertThat(ann.messages).containsExactly("hello");

        ann.admitsPeer = true;
        network.run(300);
        assertThat(bob.messages).containsExactly("secret");
        assertThat(List.of(ann.link.path(), bob.link.path())).containsOnly(PeerLink.Path.DIRECT);
    }

    @Test
    void sizeBacklogAndRateAreLimited() {
        network.latencyMillis = target -> 1;
        network.accept();
        network.run(500);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tell(ann, "x".repeat(ControlChannel.MAX_MESSAGE_BYTES + 1)));
        for (int i = 0; i < ControlChannel.MAX_QUEUED; i++) {
            tell(ann, "x".repeat(ControlChannel.MAX_MESSAGE_BYTES));
        }
        assertThat(ann.overflowed).isFalse();
        tell(ann, "one more");
        assertThat(ann.overflowed).isTrue();
        network.run(140);
        assertThat(bob.messages).hasSizeBetween(50, 57);
        network.run(1000);
        assertThat(bob.messages).hasSize(ControlChannel.MAX_QUEUED);
    }

    @Test
    void aDyingCallKeepsThePathOnWhichItsPeerWasLastHeard() {
        network.accept();
        network.run(2000);
        network.lost = (source, target) -> true;
        for (int i = 0; i < 80; i++) {
            network.run(100);
            assertThat(ann.link.path()).isEqualTo(PeerLink.Path.DIRECT);
        }
    }

    private void tell(PaperNetwork.End end, String text) {
        end.link.sendControl(text.getBytes(UTF_8), network.nowNanos());
    }
}
