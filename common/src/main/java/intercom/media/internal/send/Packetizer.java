package intercom.media.internal.send;

import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import intercom.media.internal.wire.Protection;
import org.jspecify.annotations.Nullable;

/** Numbers payloads and sends them, split evenly over several packets if they are too long for one. */
public final class Packetizer {
    /** Close to the wrap, so that every call crosses it and a fault there cannot hide. */
    private static final int FIRST_SEQUENCE = 0xFF00;

    private final Outlet outlet;
    private final Counters counters;
    private final @Nullable Resender resender;
    private final ParityEncoder parity;
    private final byte[] packet = new byte[ErasureCode.MAX_PROTECTED_BYTES];
    private long sequence = FIRST_SEQUENCE;
    private int epoch;
    private Protection protection = Protection.NONE;

    public Packetizer(Outlet outlet, Counters counters, @Nullable Resender resender) {
        this.resender = resender;
        this.outlet = outlet;
        this.counters = counters;
        parity = new ParityEncoder(outlet, counters);
    }

    /** Marks what follows as coming from a new encoder. */
    void nextEpoch() {
        epoch = (epoch + 1) % Header.EPOCHS;
    }

    public void protect(Protection wanted) {
        protection = wanted;
    }

    public void send(byte[] payload, int length, long endFrame, int flags, long nowNanos) {
        Kind kind = Kind.CHUNK.headerBytes + length <= packet.length ? Kind.CHUNK : Kind.FRAGMENT;
        int room = packet.length - kind.headerBytes;
        int fragments = (length + room - 1) / room;
        for (int fragment = 0; fragment < fragments; fragment++) {
            int from = length * fragment / fragments;
            int bytes = length * (fragment + 1) / fragments - from;
            Header.begin(packet, kind, epoch, flags, nowNanos);
            Header.putSound(packet, sequence, endFrame);
            if (kind == Kind.FRAGMENT) {
                Header.putFragment(packet, fragment, fragments);
            }
            System.arraycopy(payload, from, packet, kind.headerBytes, bytes);
            outlet.send(packet, kind.headerBytes + bytes, nowNanos);
            if (resender != null) {
                resender.keep(packet, kind.headerBytes + bytes);
            }
            parity.add(packet, kind.headerBytes + bytes, sequence++, endFrame, protection, nowNanos);
        }
        counters.add(Count.SENT_PACKETS, fragments);
        counters.add(Count.SENT_PAYLOAD_BYTES, length);
    }
}
