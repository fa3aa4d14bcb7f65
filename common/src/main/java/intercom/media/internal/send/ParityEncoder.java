package intercom.media.internal.send;

import intercom.media.PacketSink;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import intercom.media.internal.wire.Protection;
import java.util.Arrays;

/** Follows each group of outgoing packets with its parity packets. */
final class ParityEncoder {
    private final Outlet outlet;
    private final Counters counters;
    private final byte[][] symbols = new byte[ErasureCode.MAX_ROWS][ErasureCode.MAX_SYMBOL_BYTES];
    private final byte[] packet = new byte[PacketSink.MAX_PACKET_BYTES];
    private Protection protection = Protection.NONE;
    private long firstSequence;
    private long firstEndFrame;
    private int packets;
    private int symbolBytes;

    ParityEncoder(Outlet outlet, Counters counters) {
        this.outlet = outlet;
        this.counters = counters;
    }

    /** Takes a packet that was just sent. A change of protection waits for the next group, and a pause needs none. */
    void add(byte[] sent, int length, long sequence, long endFrame, Protection wanted, long nowNanos) {
        if (packets == 0 && Header.isPause(sent)) {
            return;
        }
        if (packets == 0) {
            protection = wanted;
            firstSequence = sequence;
            firstEndFrame = endFrame;
            symbolBytes = 0;
        }
        for (int row = 0; row < protection.parityPackets(); row++) {
            ErasureCode.addPacket(symbols[row], ErasureCode.weight(row, packets), sent, length);
        }
        symbolBytes = Math.max(symbolBytes, ErasureCode.LENGTH_BYTES + length);
        if (++packets == protection.groupPackets() || Header.has(sent, Header.LAST)) {
            sendParity(endFrame - firstEndFrame, nowNanos);
            packets = 0;
        }
    }

    private void sendParity(long spanFrames, long nowNanos) {
        for (int row = 0; row < protection.parityPackets(); row++) {
            Header.begin(packet, Kind.PARITY, 0, 0, nowNanos);
            Header.putParity(packet, firstSequence, packets, row, protection.parityPackets(), spanFrames);
            System.arraycopy(symbols[row], 0, packet, Kind.PARITY.headerBytes, symbolBytes);
            Arrays.fill(symbols[row], 0, symbolBytes, (byte) 0);
            counters.add(Count.SENT_REPAIR_BYTES, outlet.send(packet, Kind.PARITY.headerBytes + symbolBytes, nowNanos));
        }
    }
}
