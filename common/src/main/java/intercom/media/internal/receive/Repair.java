package intercom.media.internal.receive;

import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.measure.LinkMonitor;
import intercom.media.internal.playout.RepairRoom;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import intercom.media.internal.wire.Protection;
import intercom.media.internal.wire.RepairTerms;

/** Gets back the peer's lost packets, from parity or by asking. Belongs to the network thread, but for what says otherwise. */
public final class Repair {
    /** Many groups long, so that losing some parity does not shorten the buffer just when it is needed. */
    private static final long PARITY_KEPT_NANOS = Time.nanos(1000);

    private final PacketStore store;
    private final Counters counters;
    private final RepairRoom room;
    private final LossPattern pattern = new LossPattern();
    private final LossCounter losses;
    private final ParityDecoder parity;
    private final RepairChoice choice;
    private final Requester requester;
    private final byte[] unwrapped = new byte[ErasureCode.MAX_PROTECTED_BYTES];
    private long parityExpiryNanos = Time.NEVER;
    private volatile int paritySpanFrames;

    public Repair(Outlet outlet, Counters counters, LinkMonitor link, PacketStore store, RepairRoom room) {
        this.store = store;
        this.counters = counters;
        this.room = room;
        losses = new LossCounter(counters, pattern);
        parity = new ParityDecoder(store, counters);
        choice = new RepairChoice(pattern, link, room);
        requester = new Requester(outlet, store, losses, link, room);
    }

    /** For the capture thread: sends the request that is due, if any. */
    public void ask(long nowNanos) {
        if (choice.asks()) {
            requester.ask(choice.expectsLoss(), room.chunkMs(), nowNanos);
        }
    }

    /** For any thread. */
    public Protection wantedParity() {
        return choice.parity();
    }

    /** For any thread: how much longer than others the first packet of a group takes when parity has to rebuild it. */
    public int paritySpanFrames() {
        return paritySpanFrames;
    }

    LossCounter losses() {
        return losses;
    }

    /** Takes a packet of sound that is in the store. A pause has no parity, but the sound after it will. */
    void onSound(byte[] packet, long sequence, long nowNanos) {
        if (Header.isPause(packet)) {
            losses.giveUpBefore(sequence);
            parityExpiryNanos = nowNanos + PARITY_KEPT_NANOS;
        } else if (nowNanos > parityExpiryNanos) {
            paritySpanFrames = 0;
        }
        parity.onSound(sequence, nowNanos);
    }

    void onParity(byte[] packet, int length, long nowNanos) {
        long first = Header.sequence(packet, losses.highest());
        if (isNear(first)) {
            if (Header.groupSpanFrames(packet) >= paritySpanFrames) {
                paritySpanFrames = Header.groupSpanFrames(packet);
                parityExpiryNanos = nowNanos + PARITY_KEPT_NANOS;
            }
            pattern.onParity(packet, first);
            parity.onParity(packet, length, first, nowNanos);
        }
    }

    void onResent(byte[] packet, int wrappedLength, long nowNanos) {
        int length = wrappedLength - Kind.RESENT.headerBytes;
        if (length > unwrapped.length) {
            return;
        }
        System.arraycopy(packet, Kind.RESENT.headerBytes, unwrapped, 0, length);
        Kind kind = Header.kind(unwrapped, length);
        long sequence = Header.sequence(unwrapped, losses.highest());
        if ((kind == Kind.CHUNK || kind == Kind.FRAGMENT) && isNear(sequence) && store.get(sequence) == null) {
            counters.add(Count.RECOVERED_PACKETS, 1);
            store.put(kind, unwrapped, length, sequence, true, nowNanos);
            parity.onSound(sequence, nowNanos);
        }
    }

    void onTerms(byte[] report) {
        choice.update(RepairTerms.isOffered(report), losses.reorderingPackets(), room.chunkMs());
    }

    private boolean isNear(long sequence) {
        return losses.highest() != Time.NEVER && Math.abs(sequence - losses.highest()) < PacketStore.SLOTS / 4;
    }
}
