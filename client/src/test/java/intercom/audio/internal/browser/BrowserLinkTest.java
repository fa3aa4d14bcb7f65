package intercom.audio.internal.browser;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.DeviceRequest;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.OpenPort;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class BrowserLinkTest {
    private final BrowserCard card = new BrowserCard();
    private final List<ByteBuffer> sent = new CopyOnWriteArrayList<>();
    private final BrowserLink link = card.connect(sent::add);

    @Test
    void soundThatIsNotConfirmedIsDroppedAndNotQueued() {
        for (int position = 0; position < Sound.RATE; position += 480) {
            link.play(position, Sound.newBlock(), 480);
        }
        assertThat(sent).hasSize(BrowserLink.MAX_UNCONFIRMED_FRAMES / 480);

        link.receive(packet(BrowserLink.RECEIPT, 0, 480, 12), System.nanoTime());
        link.play(Sound.RATE, Sound.newBlock(), 480);
        assertThat(sent.get(sent.size() - 1).getDouble(4)).isEqualTo(Sound.RATE);
    }

    @Test
    void silenceAndMonoTakeFewerBytes() {
        link.play(0, new short[] {0, 0, 0, 0}, 2);
        link.play(2, new short[] {0, 0, 7, 7}, 2);
        link.play(4, new short[] {5, 5, 7, -7}, 2);
        assertThat(sent)
                .extracting(packet -> packet.position(12).asShortBuffer())
                .containsExactly(
                        ShortBuffer.allocate(0),
                        ShortBuffer.wrap(new short[] {0, 7}),
                        ShortBuffer.wrap(new short[] {5, 5, 7, -7}));
    }

    @Test
    void theMicrophoneIsAskedForOnlyWhileItIsOpen() throws Exception {
        link.receive(packet(BrowserLink.PULSE, 2, 0, 20), System.nanoTime());
        open(Direction.OUTPUT).close();
        assertThat(wishes()).isEmpty();

        FutureTask<OpenPort> opening = new FutureTask<>(() -> open(Direction.INPUT));
        new Thread(opening).start();
        eventually("the page is asked", () -> !wishes().isEmpty());
        link.receive(packet(BrowserLink.PULSE, 3, 0, 20), System.nanoTime());
        OpenPort microphone = opening.get();
        assertThat(wishes()).containsExactly(1);
        microphone.close();
        assertThat(wishes()).containsExactly(1, 0);
    }

    @Test
    void withoutAPageThereIsNoLoudspeaker() throws IOException {
        link.receive(packet(BrowserLink.PULSE, 2, 0, 20), System.nanoTime());
        OpenPort loudspeaker = open(Direction.OUTPUT);
        card.disconnect();
        link.receive(packet(BrowserLink.PULSE, 2, 0, 20), System.nanoTime());
        assertThat(loudspeaker.health(0)).isEqualTo(Health.LOST);
        assertThatThrownBy(() -> open(Direction.OUTPUT)).hasMessage("The phone's loudspeaker is not on.");
    }

    @Test
    void aFloodOrGarbageIsRefusedWithItsCause() {
        SplittableRandom random = new SplittableRandom(1);
        long nowNanos = System.nanoTime();
        Set<String> causes = new HashSet<>();
        for (int i = 0; i < 2500; i++) {
            byte[] bytes = new byte[random.nextInt(24)];
            random.nextBytes(bytes);
            if (bytes.length > 0) {
                bytes[0] &= 3;
            }
            try {
                link.receive(ByteBuffer.wrap(bytes), nowNanos);
            } catch (IllegalArgumentException e) {
                causes.add(e.getMessage());
            }
        }
        assertThat(causes).hasSize(6).contains("more than 500 packets a second");
    }

    private OpenPort open(Direction direction) throws IOException {
        return card.backend()
                .open(
                        new DeviceRequest(direction, SoundSystem.DEFAULT, ChannelChoice.USUAL, true, Optional.empty()),
                        (device, ladder) -> 0,
                        SoundStage.NOTHING);
    }

    private List<Integer> wishes() {
        return sent.stream()
                .filter(packet -> packet.get(0) == BrowserLink.WISH)
                .map(packet -> (int) packet.get(1))
                .toList();
    }

    private static ByteBuffer packet(byte type, int flags, double count, int bytes) {
        return ByteBuffer.allocate(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, type)
                .put(1, (byte) flags)
                .putDouble(4, count);
    }
}
