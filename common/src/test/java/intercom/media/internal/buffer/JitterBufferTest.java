package intercom.media.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Encoder;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class JitterBufferTest {
    private static final int PAYLOAD_BYTES = 200;

    private final PacketStore store = new PacketStore();
    private final JitterBuffer buffer = new JitterBuffer(store);
    private final ReceivedChunk chunk = new ReceivedChunk();
    private final byte[] payloadStart = silentPayload();

    @Test
    void givesChunksInTheOrderSentAndNeverGoesBack() {
        List.of(3, 1, 2, 6).forEach(this::put);
        assertThat(takeAll()).containsExactly(1, 2, 3, 6);

        List.of(8, 4, 7).forEach(this::put);
        assertThat(takeAll()).containsExactly(7, 8);
    }

    @Test
    void keepsOnlyTheNewestOfABacklog() {
        for (int sequence = 0; sequence < 5000; sequence++) {
            put(sequence);
        }

        assertThat(takeAll()).hasSizeLessThan(PacketStore.SLOTS).endsWith(4998, 4999);
    }

    @Test
    void packetsCrossBetweenThreadsWhole() {
        int count = 50_000;
        Semaphore room = new Semaphore(500);
        CompletableFuture<Void> network = CompletableFuture.runAsync(() -> {
            for (int sequence = 0; sequence < count; sequence++) {
                room.acquireUninterruptibly();
                put(sequence);
            }
        });

        List<Integer> taken = new ArrayList<>();
        while (!network.isDone() || store.hasArrivals()) {
            List<Integer> more = takeAll();
            taken.addAll(more);
            room.release(more.size());
            Thread.onSpinWait();
        }

        network.join();
        assertThat(taken).hasSize(count).isSorted();
    }

    private void put(int sequence) {
        byte[] packet = new byte[Kind.CHUNK.headerBytes + PAYLOAD_BYTES];
        Header.begin(packet, Kind.CHUNK, 0, 0, 0);
        Header.putSound(packet, sequence, 256L * sequence);
        System.arraycopy(payload(sequence), 0, packet, Kind.CHUNK.headerBytes, PAYLOAD_BYTES);
        store.put(Kind.CHUNK, packet, packet.length, sequence, false, 0);
    }

    private List<Integer> takeAll() {
        while (buffer.admit() != null) {
            Thread.onSpinWait();
        }
        List<Integer> sequences = new ArrayList<>();
        for (Packet first = buffer.peek(); first != null; first = buffer.peek()) {
            int sequence = (int) first.sequence;
            buffer.take(first, chunk);
            assertThat(Arrays.equals(chunk.payload, 0, chunk.length, payload(sequence), 0, PAYLOAD_BYTES))
                    .isTrue();
            sequences.add(sequence);
        }
        return sequences;
    }

    private byte[] payload(int sequence) {
        byte[] payload = Arrays.copyOf(payloadStart, PAYLOAD_BYTES);
        Arrays.fill(payload, payloadStart.length, PAYLOAD_BYTES, (byte) (1 + sequence % 255));
        return payload;
    }

    private static byte[] silentPayload() {
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        return Arrays.copyOf(payload, new Encoder(CodecSettings.DEFAULT, 48_000).encode(new short[512], payload));
    }
}
