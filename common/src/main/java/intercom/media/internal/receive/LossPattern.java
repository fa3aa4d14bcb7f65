package intercom.media.internal.receive;

import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Protection;
import java.util.Arrays;

/**
 * Which of the latest packets were lost, in the order sent, and what a parity code would have left of that. Parity is
 * among them, or a burst would look shorter by the parity that it took. Belongs to the network thread.
 */
final class LossPattern {
    /** Eleven seconds of default chunks. */
    private static final int HISTORY = 2048;

    /** Keeps one early loss from reading as a high rate. */
    private static final int PRIOR_PACKETS = 50;

    private static final int SLOTS = PacketStore.SLOTS;

    private final boolean[] lost = new boolean[HISTORY];
    private final boolean[] isSound = new boolean[HISTORY];
    private final long[] placeOfSound = new long[SLOTS];

    /** By the last packet of a group: its size, how many rows it has, and which of them came. */
    private final long[] groupEnds = new long[SLOTS];

    private final byte[] groupPackets = new byte[SLOTS];
    private final byte[] rowsSent = new byte[SLOTS];
    private final byte[] rowsCome = new byte[SLOTS];
    private long expectedGroupEnd = Time.NEVER;
    private int expectedRows;
    private long count;
    private int losses;

    LossPattern() {
        Arrays.fill(groupEnds, Time.NEVER);
    }

    void onParity(byte[] parity, long firstSequence) {
        long end = firstSequence + Header.groupPackets(parity) - 1;
        int slot = slot(end);
        rowsCome[slot] = (byte) ((groupEnds[slot] == end ? rowsCome[slot] : 0) | 1 << Header.parityRow(parity));
        rowsSent[slot] = (byte) Header.parityRows(parity);
        groupPackets[slot] = (byte) Header.groupPackets(parity);
        groupEnds[slot] = end;
    }

    /** Takes each packet of sound in order, once the parity behind it has had time to come. */
    void settle(long sequence, boolean isLost) {
        int slot = slot(sequence);
        placeOfSound[slot] = count;
        add(isLost, true);
        if (groupEnds[slot] == sequence) {
            expectedGroupEnd = sequence + groupPackets[slot];
            expectedRows = rowsSent[slot];
            for (int row = 0; row < expectedRows; row++) {
                add((rowsCome[slot] >> row & 1) == 0, false);
            }
        } else if (sequence == expectedGroupEnd && isLost) {
            for (int row = 0; row < expectedRows; row++) {
                add(true, false);
            }
        }
    }

    /** A packet that was settled as lost has come after all. */
    void turnUp(long sequence) {
        long place = placeOfSound[slot(sequence)];
        if (count - place <= HISTORY) {
            set(place, false);
        }
    }

    boolean hasLoss() {
        return losses > 0;
    }

    /** The share of sound lost. It rises with the latest quarter of the history and falls with the whole. */
    double share() {
        return Math.max(shareOfLatest(HISTORY), shareOfLatest(HISTORY / 4));
    }

    /**
     * The share of sound that a code would leave lost. Rare patterns may not have come up yet, so it is never less than if
     * the {@code share} were lost one by one.
     */
    double leftBy(Protection code, double share) {
        return Math.max(
                replay(code),
                share
                        * chanceOfLosingAtLeast(
                                code.parityPackets(), code.groupPackets() + code.parityPackets() - 1, share));
    }

    /** Lays a group at every place in the history. */
    private double replay(Protection code) {
        int mask = (1 << (code.groupPackets() + code.parityPackets())) - 1;
        int window = 0;
        int left = 0;
        for (long place = Math.max(0, count - HISTORY); place < count; place++) {
            window = (window << 1 | (isLost(place) ? 1 : 0)) & mask;
            if (window != 0 && Integer.bitCount(window) > code.parityPackets()) {
                left += Integer.bitCount(window >> code.parityPackets());
            }
        }
        return (double) left / code.groupPackets() / (Math.min(count, HISTORY) + PRIOR_PACKETS);
    }

    private static double chanceOfLosingAtLeast(int least, int among, double share) {
        double fewer = 0;
        double exactly = Math.pow(1 - share, among);
        for (int n = 0; n < least; n++) {
            fewer += exactly;
            exactly *= share / (1 - share) * (among - n) / (n + 1);
        }
        return 1 - fewer;
    }

    private double shareOfLatest(int packets) {
        int sounds = PRIOR_PACKETS;
        int found = 0;
        for (long place = Math.max(0, count - packets); place < count; place++) {
            if (isSound[(int) place & (HISTORY - 1)]) {
                sounds++;
                found += isLost(place) ? 1 : 0;
            }
        }
        return (double) found / sounds;
    }

    private void add(boolean isLost, boolean sound) {
        isSound[(int) count & (HISTORY - 1)] = sound;
        set(count++, isLost);
    }

    private void set(long place, boolean isLost) {
        losses += (isLost ? 1 : 0) - (isLost(place) ? 1 : 0);
        lost[(int) place & (HISTORY - 1)] = isLost;
    }

    private boolean isLost(long place) {
        return lost[(int) place & (HISTORY - 1)];
    }

    private static int slot(long sequence) {
        return Math.floorMod(sequence, SLOTS);
    }
}
