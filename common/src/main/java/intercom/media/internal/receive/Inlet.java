package intercom.media.internal.receive;

import intercom.media.internal.adapt.Feedback;
import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.measure.DelayMeter;
import intercom.media.internal.measure.LinkMonitor;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import intercom.media.internal.wire.ReportField;

/** Sorts arriving packets by kind and drops those that are malformed. Belongs to the network thread. */
public final class Inlet {
    /** Many groups long, so that losing some parity does not shorten the buffer just when it is needed. */
    private static final long PARITY_KEPT_NANOS = Time.nanos(1000);

    private final Outlet outlet;
    private final Counters counters;
    private final LinkMonitor link;
    private final PacketStore store;
    private final DelayMeter delays;
    private final Feedback feedback;
    private final LossCounter losses;
    private final ParityDecoder parity;
    private long parityExpiryNanos = Time.NEVER;
    private volatile int paritySpanFrames;

    public Inlet(
            Outlet outlet,
            Counters counters,
            LinkMonitor link,
            PacketStore store,
            DelayMeter delays,
            Feedback feedback) {
        this.outlet = outlet;
        this.counters = counters;
        this.link = link;
        this.store = store;
        this.delays = delays;
        this.feedback = feedback;
        losses = new LossCounter(counters);
        parity = new ParityDecoder(store, counters);
    }

    public void receive(byte[] packet, int length, long nowNanos) {
        Kind kind = Header.kind(packet, length);
        if (kind == null) {
            return;
        }
        link.onPacket(packet, outlet.wireBytes(length), nowNanos);
        switch (kind) {
            case CHUNK, FRAGMENT -> onSound(kind, packet, length, nowNanos);
            case PARITY -> onParity(packet, length, nowNanos);
            case REPORT -> onReport(packet, length, nowNanos);
        }
    }

    /** How much longer than others the first packet of a group takes when parity has to rebuild it; 0 without parity. */
    public int paritySpanFrames() {
        return paritySpanFrames;
    }

    /** Fills in what has been received, and returns the header flags that go with it. */
    public int fillIn(byte[] report) {
        losses.fillIn(report);
        return link.fillIn(report);
    }

    private void onSound(Kind kind, byte[] packet, int length, long nowNanos) {
        long sequence = Header.sequence(packet, losses.highest());
        if (length > ErasureCode.MAX_PROTECTED_BYTES || !losses.arrive(sequence)) {
            return;
        }
        link.onSound(packet, nowNanos);
        counters.add(Count.RECEIVED_PAYLOAD_BYTES, length - kind.headerBytes);
        if (nowNanos > parityExpiryNanos) {
            paritySpanFrames = 0;
        }
        Packet rebuilt = store.get(sequence);
        if (rebuilt == null) {
            store.put(kind, packet, length, sequence, false, nowNanos);
            parity.onSound(sequence, nowNanos);
        } else if (rebuilt.recovered.getAndSet(false)) {
            counters.add(Count.RECOVERED_PACKETS, -1);
        }
    }

    private void onParity(byte[] packet, int length, long nowNanos) {
        counters.add(Count.RECEIVED_PARITY_BYTES, outlet.wireBytes(length));
        long highest = losses.highest();
        long first = Header.sequence(packet, highest);
        if (highest != Time.NEVER && Math.abs(first - highest) < PacketStore.SLOTS / 4) {
            if (Header.groupSpanFrames(packet) >= paritySpanFrames) {
                paritySpanFrames = Header.groupSpanFrames(packet);
                parityExpiryNanos = nowNanos + PARITY_KEPT_NANOS;
            }
            parity.onParity(packet, length, first, nowNanos);
        }
    }

    private void onReport(byte[] report, int length, long nowNanos) {
        if (length >= ReportField.PACKET_BYTES) {
            link.onReport(report, nowNanos);
            delays.onReport(report);
            feedback.onReport(report, nowNanos);
        }
    }
}
