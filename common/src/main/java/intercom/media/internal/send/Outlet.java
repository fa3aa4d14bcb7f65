package intercom.media.internal.send;

import intercom.media.PacketSink;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Hands packets to the sink and counts what they cost on the wire. */
public final class Outlet {
    /** 2 ms. */
    private static final int TICKS_PER_SLOT = 16;

    /** The bytes sent so far, by send time. They wrap together. */
    private final AtomicIntegerArray sentBytes = new AtomicIntegerArray((1 << 16) / TICKS_PER_SLOT);

    private final PacketSink sink;
    private final Counters counters;

    public Outlet(PacketSink sink, Counters counters) {
        this.sink = sink;
        this.counters = counters;
    }

    /** Returns the packet's size on the wire. */
    public int send(byte[] packet, int length, long nowNanos) {
        int datagramBytes = length + sink.envelopeBytes();
        if (datagramBytes > counters.get(Count.LARGEST_DATAGRAM_BYTES)) {
            counters.set(Count.LARGEST_DATAGRAM_BYTES, datagramBytes);
        }
        counters.add(Count.SENT_WIRE_BYTES, wireBytes(length));
        sentBytes.set(Time.ticks(nowNanos) / TICKS_PER_SLOT, (int) counters.get(Count.SENT_WIRE_BYTES));
        sink.send(packet, length, nowNanos);
        return wireBytes(length);
    }

    /** What went on the wire after one packet up to another, given their send times. */
    public int bytesBetween(int fromTicks, int toTicks) {
        return sentBytes.get(toTicks / TICKS_PER_SLOT) - sentBytes.get(fromTicks / TICKS_PER_SLOT);
    }

    /** The size of a packet once it is sealed and has its IP and UDP headers, in either direction. */
    public int wireBytes(int packetBytes) {
        return packetBytes + sink.envelopeBytes() + sink.ipUdpHeaderBytes();
    }
}
