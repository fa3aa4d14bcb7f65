package intercom.media.internal.receive;

import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ReportField;
import java.util.Arrays;

/** Tells from sequence numbers which packets are duplicates, which are only out of order and which are lost. */
final class LossCounter {
    private enum Fate {
        ARRIVED,
        AWAITED,
        LOST,
        /** Missing from a run so long that neither parity nor a lower rate would have helped. */
        IN_OUTAGE
    }

    /** A packet older than the store holds could not be played anyway. */
    private static final int WINDOW = PacketStore.SLOTS;

    /** Six whole groups of parity, or 128 ms of default chunks: far beyond what could be repaired. */
    private static final int OUTAGE_PACKETS = 24;

    /** Halves in 1400 packets, 7 s of default chunks, so reordering that recurs is not taken for loss. */
    private static final double REORDERING_KEPT_PER_PACKET = 0.9995;

    /** The next straggler may be later than the latest so far. */
    private static final double REORDERING_MARGIN = 1.5;

    private final Counters counters;
    private final LossPattern pattern;
    private final Fate[] fates = new Fate[WINDOW];
    private long first;
    private volatile long highest = Time.NEVER;
    private volatile long settledUpTo;
    private volatile long repairableFrom;
    private double reorderingPackets = 1;
    private volatile long settled;
    private volatile long lost;

    LossCounter(Counters counters, LossPattern pattern) {
        this.pattern = pattern;
        this.counters = counters;
        Arrays.fill(fates, Fate.AWAITED);
    }

    /** False if the packet has arrived before, or is too old to tell. */
    boolean isNew(long sequence) {
        return sequence > highest || (sequence > highest - WINDOW && fates[slot(sequence)] != Fate.ARRIVED);
    }

    /** Notes the arrival of a packet that {@link #isNew}. */
    void arrive(long sequence) {
        if (highest == Time.NEVER) {
            first = sequence;
            repairableFrom = sequence;
            settledUpTo = sequence - 1;
            highest = sequence - 1;
        }
        if (sequence > highest) {
            advanceTo(sequence);
        } else {
            arriveOutOfOrder(sequence);
        }
        fates[slot(sequence)] = Fate.ARRIVED;
        first = Math.min(first, sequence);
        counters.add(Count.RECEIVED_PACKETS, 1);
        counters.set(Count.EXPECTED_PACKETS, highest - first + 1);
        settleUpTo(highest - (long) Math.ceil(reorderingPackets));
    }

    /** The highest sequence number so far, or {@link Time#NEVER}. */
    long highest() {
        return highest;
    }

    /** What has not arrived up to here is missing for longer than reordering explains. Any thread may ask. */
    long settledUpTo() {
        return settledUpTo;
    }

    /** Packets before this fell in an outage or a pause, and are not worth asking for. Any thread may ask. */
    long repairableFrom() {
        return repairableFrom;
    }

    void giveUpBefore(long sequence) {
        if (sequence > repairableFrom) {
            repairableFrom = sequence;
        }
    }

    /** How many more than one packet must overtake another before it counts as lost. */
    double reorderingPackets() {
        return Math.max(0, reorderingPackets - 1);
    }

    void fillIn(byte[] report) {
        ReportField.SETTLED_PACKETS.put(report, settled);
        ReportField.LOST_PACKETS.put(report, lost);
    }

    private void advanceTo(long sequence) {
        long missing = sequence - highest - 1;
        boolean outage = missing >= OUTAGE_PACKETS + reorderingPackets;
        if (outage) {
            giveUpBefore(sequence);
            settleUpTo(highest);
            settledUpTo = sequence - 1;
            counters.add(Count.OVERDUE_PACKETS, missing);
        }
        for (long skipped = Math.max(highest + 1, sequence - WINDOW); skipped < sequence; skipped++) {
            fates[slot(skipped)] = outage ? Fate.IN_OUTAGE : Fate.AWAITED;
        }
        highest = sequence;
        reorderingPackets *= REORDERING_KEPT_PER_PACKET;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the network thread writes.
    private void arriveOutOfOrder(long sequence) {
        reorderingPackets =
                Math.max(reorderingPackets, Math.min(REORDERING_MARGIN * (highest - sequence) + 1, WINDOW / 4.0));
        if (fates[slot(sequence)] != Fate.AWAITED) {
            counters.add(Count.OVERDUE_PACKETS, -1);
        }
        if (fates[slot(sequence)] == Fate.LOST) {
            lost--;
            pattern.turnUp(sequence);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the network thread writes.
    private void settleUpTo(long sequence) {
        while (settledUpTo < sequence) {
            settled++;
            if (fates[slot(++settledUpTo)] == Fate.AWAITED) {
                fates[slot(settledUpTo)] = Fate.LOST;
                lost++;
                counters.add(Count.OVERDUE_PACKETS, 1);
            }
            pattern.settle(settledUpTo, fates[slot(settledUpTo)] == Fate.LOST);
        }
    }

    private static int slot(long sequence) {
        return Math.floorMod(sequence, WINDOW);
    }
}
