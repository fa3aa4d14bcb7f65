package intercom.media.internal.receive;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.media.PacketSink;
import intercom.media.Wire;
import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.send.Packetizer;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import intercom.media.internal.wire.Protection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParityTest {
    @Test
    void anyFourOfEightPacketsInAnyOrderGiveTheWholeGroup() {
        Random random = new Random(1);
        List<byte[]> sent = group(random);
        assertThat(sent).hasSize(8);

        for (int arriving = 0; arriving < 256; arriving++) {
            List<byte[]> arrived = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                if ((arriving >> i & 1) == 1) {
                    arrived.add(sent.get(i));
                }
            }
            Collections.shuffle(arrived, random);
            long first = Header.sequence(sent.get(0), Time.NEVER);

            PacketStore store = receive(arrived, first);

            for (int i = 0; i < 4; i++) {
                Packet packet = store.get(first + i);
                byte[] stored = packet == null ? null : Arrays.copyOf(packet.bytes, packet.length);
                assertThat(stored).isEqualTo(arrived.size() >= 4 || arrived.contains(sent.get(i)) ? sent.get(i) : null);
            }
        }
    }

    private static List<byte[]> group(Random random) {
        Wire wire = new Wire();
        Counters counters = new Counters();
        Packetizer packetizer = new Packetizer(new Outlet(wire.sink, counters), counters, null);
        packetizer.protect(new Protection(4, 4));
        for (int length : new int[] {1, 300, ErasureCode.MAX_PROTECTED_BYTES - Kind.CHUNK.headerBytes, 77}) {
            byte[] payload = new byte[length];
            random.nextBytes(payload);
            packetizer.send(payload, length, 256, 0, 0);
        }
        assertThat(wire.packets.get(7)).hasSize(PacketSink.MAX_PACKET_BYTES);
        return wire.packets;
    }

    private static PacketStore receive(List<byte[]> packets, long first) {
        PacketStore store = new PacketStore();
        ParityDecoder decoder = new ParityDecoder(store, new Counters());
        for (byte[] packet : packets) {
            long sequence = Header.sequence(packet, first);
            if (Header.kind(packet, packet.length) == Kind.PARITY) {
                decoder.onParity(packet, packet.length, sequence, 0);
            } else {
                store.put(Kind.CHUNK, packet, packet.length, sequence, false, 0);
                decoder.onSound(sequence, 0);
            }
        }
        return store;
    }
}
