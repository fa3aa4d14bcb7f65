package intercom.media.internal.receive;

import intercom.media.internal.adapt.Feedback;
import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.measure.DelayMeter;
import intercom.media.internal.measure.LinkMonitor;
import intercom.media.internal.measure.SentDelayMeter;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.send.Resender;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import intercom.media.internal.wire.RepairTerms;
import intercom.media.internal.wire.ReportField;
import org.jspecify.annotations.Nullable;

/** Sorts arriving packets by kind and drops those that are malformed. Belongs to the network thread. */
public final class Inlet {
    private final Outlet outlet;
    private final Counters counters;
    private final LinkMonitor link;
    private final PacketStore store;
    private final DelayMeter delays;
    private final SentDelayMeter sentDelays;
    private final Feedback feedback;
    private final Repair repair;
    private final LossCounter losses;
    private final @Nullable Resender resender;

    /** Without a {@code resender}, it takes only what release 1 did. */
    public Inlet(
            Outlet outlet,
            Counters counters,
            LinkMonitor link,
            PacketStore store,
            DelayMeter delays,
            SentDelayMeter sentDelays,
            Feedback feedback,
            Repair repair,
            @Nullable Resender resender) {
        this.outlet = outlet;
        this.counters = counters;
        this.link = link;
        this.store = store;
        this.delays = delays;
        this.sentDelays = sentDelays;
        this.feedback = feedback;
        this.repair = repair;
        this.resender = resender;
        losses = repair.losses();
    }

    public void receive(byte[] packet, int length, long nowNanos) {
        Kind kind = Header.kind(packet, length);
        if (kind == null || (resender == null && !kind.isOfRelease1())) {
            return;
        }
        link.onPacket(packet, outlet.wireBytes(length), nowNanos);
        if (kind == Kind.PARITY || kind == Kind.RESENT) {
            counters.add(Count.RECEIVED_REPAIR_BYTES, outlet.wireBytes(length));
        }
        switch (kind) {
            case CHUNK, FRAGMENT -> onSound(kind, packet, length, nowNanos);
            case PARITY -> repair.onParity(packet, length, nowNanos);
            case RESENT -> repair.onResent(packet, length, nowNanos);
            case REPORT -> onReport(packet, length, nowNanos);
            case REQUEST -> onRequest(packet, length);
        }
    }

    /** Fills in what has been received, and returns the header flags that go with it. */
    public int fillIn(byte[] report) {
        losses.fillIn(report);
        return link.fillIn(report);
    }

    private void onSound(Kind kind, byte[] packet, int length, long nowNanos) {
        long sequence = Header.sequence(packet, losses.highest());
        if (length > ErasureCode.MAX_PROTECTED_BYTES || !losses.isNew(sequence)) {
            return;
        }
        link.onSound(packet, nowNanos);
        counters.add(Count.RECEIVED_PAYLOAD_BYTES, length - kind.headerBytes);
        Packet rebuilt = store.get(sequence);
        if (rebuilt == null) {
            store.put(kind, packet, length, sequence, false, nowNanos);
        } else if (rebuilt.recovered.getAndSet(false)) {
            counters.add(Count.RECOVERED_PACKETS, -1);
        }
        losses.arrive(sequence);
        repair.onSound(packet, sequence, nowNanos);
    }

    private void onReport(byte[] report, int length, long nowNanos) {
        if (length >= ReportField.PACKET_BYTES) {
            link.onReport(report, nowNanos);
            delays.onReport(report);
            sentDelays.onPeersReport(report, length);
            boolean hasTerms = resender != null && length >= RepairTerms.REPORT_BYTES;
            feedback.onReport(report, hasTerms, nowNanos);
            if (hasTerms) {
                repair.onTerms(report);
            }
        }
    }

    private void onRequest(byte[] request, int length) {
        if (resender != null) {
            resender.onRequest(request, length);
        }
    }
}
