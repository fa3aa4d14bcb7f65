package intercom.media.internal.receive;

import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import java.util.Arrays;

/** Rebuilds missing packets as soon as enough of their group has arrived. Belongs to the network thread. */
final class ParityDecoder {
    /** Parity is kept for this many groups, since it may overtake the packets that it needs. */
    private static final int GROUPS = 8;

    private static final class Group {
        final byte[][] symbols = new byte[ErasureCode.MAX_ROWS][ErasureCode.MAX_SYMBOL_BYTES];
        final int[] rows = new int[ErasureCode.MAX_ROWS];
        long firstSequence = Time.NEVER;
        int packets;
        int symbolBytes;
        int rowCount;

        boolean hasRow(int row) {
            for (int i = 0; i < rowCount; i++) {
                if (rows[i] == row) {
                    return true;
                }
            }
            return false;
        }
    }

    private final PacketStore store;
    private final Counters counters;
    private final Group[] groups = new Group[GROUPS];
    private final int[] missing = new int[ErasureCode.MAX_PACKETS];
    private final byte[][] weights = new byte[ErasureCode.MAX_ROWS][ErasureCode.MAX_PACKETS];
    private final byte[] rebuilt = new byte[ErasureCode.MAX_PROTECTED_BYTES];
    private int oldest;

    ParityDecoder(PacketStore store, Counters counters) {
        this.store = store;
        this.counters = counters;
        Arrays.setAll(groups, i -> new Group());
    }

    void onParity(byte[] parity, int length, long firstSequence, long nowNanos) {
        int symbolBytes = length - Kind.PARITY.headerBytes;
        Group group = group(firstSequence, Header.groupPackets(parity), symbolBytes);
        if (group.symbolBytes == symbolBytes && !group.hasRow(Header.parityRow(parity))) {
            System.arraycopy(parity, Kind.PARITY.headerBytes, group.symbols[group.rowCount], 0, symbolBytes);
            group.rows[group.rowCount++] = Header.parityRow(parity);
            repair(group, nowNanos);
        }
    }

    void onSound(long sequence, long nowNanos) {
        for (Group group : groups) {
            if (sequence >= group.firstSequence && sequence < group.firstSequence + group.packets) {
                repair(group, nowNanos);
            }
        }
    }

    private Group group(long firstSequence, int packets, int symbolBytes) {
        for (Group group : groups) {
            if (group.firstSequence == firstSequence) {
                return group;
            }
        }
        Group group = groups[oldest];
        oldest = (oldest + 1) % GROUPS;
        group.firstSequence = firstSequence;
        group.packets = packets;
        group.symbolBytes = symbolBytes;
        group.rowCount = 0;
        return group;
    }

    private void repair(Group group, long nowNanos) {
        int unknowns = 0;
        for (int column = 0; column < group.packets; column++) {
            if (store.get(group.firstSequence + column) == null) {
                missing[unknowns++] = column;
            }
        }
        if (unknowns == 0 || unknowns > group.rowCount) {
            return;
        }
        for (int i = 0; i < unknowns; i++) {
            reduce(group, i, unknowns);
        }
        ErasureCode.solve(weights, group.symbols, unknowns, group.symbolBytes);
        for (int i = 0; i < unknowns; i++) {
            deliver(group.symbols[i], group.symbolBytes, group.firstSequence + missing[i], nowNanos);
        }
        group.rowCount = 0;
    }

    /** Leaves in one parity symbol only the shares of the missing packets, and notes their weights. */
    private void reduce(Group group, int index, int unknowns) {
        int row = group.rows[index];
        for (int column = 0; column < group.packets; column++) {
            Packet known = store.get(group.firstSequence + column);
            if (known != null) {
                ErasureCode.addPacket(group.symbols[index], ErasureCode.weight(row, column), known.bytes, known.length);
            }
        }
        for (int i = 0; i < unknowns; i++) {
            weights[index][i] = (byte) ErasureCode.weight(row, missing[i]);
        }
    }

    private void deliver(byte[] symbol, int symbolBytes, long sequence, long nowNanos) {
        int length = Header.wordAt(symbol, 0);
        if (ErasureCode.LENGTH_BYTES + length > symbolBytes) {
            return;
        }
        System.arraycopy(symbol, ErasureCode.LENGTH_BYTES, rebuilt, 0, length);
        Kind kind = Header.kind(rebuilt, length);
        if ((kind == Kind.CHUNK || kind == Kind.FRAGMENT) && Header.sequence(rebuilt, sequence) == sequence) {
            counters.add(Count.RECOVERED_PACKETS, 1);
            store.put(kind, rebuilt, length, sequence, true, nowNanos);
        }
    }
}
