package intercom.net.internal.path;

import intercom.media.PacketHandler;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** Keeps the peer's first packets while this end is still opening its sound devices. */
final class EarlyPackets implements PacketHandler {
    private static final int MAX_PACKETS = 1024;
    private static final long MAX_AGE_NANOS = TimeUnit.SECONDS.toNanos(1);

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Packet(byte[] bytes, long arrivalNanos) {}

    private final Queue<Packet> packets = new ArrayDeque<>();

    @Override
    public void receive(byte[] packet, int length, long nowNanos) {
        packets.add(new Packet(Arrays.copyOf(packet, length), nowNanos));
        while (packets.size() > MAX_PACKETS || nowNanos - packets.element().arrivalNanos > MAX_AGE_NANOS) {
            packets.remove();
        }
    }

    void handTo(PacketHandler handler) {
        packets.forEach(packet -> handler.receive(packet.bytes, packet.bytes.length, packet.arrivalNanos));
    }
}
