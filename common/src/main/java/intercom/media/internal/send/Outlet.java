package intercom.media.internal.send;

import intercom.media.PacketSink;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;

/** Hands packets to the sink and counts what they cost on the wire. */
public final class Outlet {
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
        sink.send(packet, length, nowNanos);
        return wireBytes(length);
    }

    /** The size of a packet once it is sealed and has its IP and UDP headers, in either direction. */
    public int wireBytes(int packetBytes) {
        return packetBytes + sink.envelopeBytes() + sink.ipUdpHeaderBytes();
    }
}
