package intercom.media.internal.receive;

import intercom.media.internal.measure.LinkMonitor;
import intercom.media.internal.playout.RepairRoom;
import intercom.media.internal.wire.Protection;

/**
 * Chooses how the peer's lost packets are repaired: by asking for them where the round trip is short, and otherwise by the
 * parity that pays best, if any does. The network thread chooses, and any may read.
 */
final class RepairChoice {
    private static final Protection[] CODES = {
        Protection.NONE,
        new Protection(1, 1),
        new Protection(2, 1),
        new Protection(2, 2),
        new Protection(3, 1),
        new Protection(4, 1),
        new Protection(4, 2),
        new Protection(4, 3),
        new Protection(4, 4),
        new Protection(8, 1),
        new Protection(8, 2),
        new Protection(8, 3),
        new Protection(8, 4)
    };

    /** Doubling the rate counts as much as this delay. */
    private static final double MS_PER_DOUBLING = 60;

    /** Up to here, asking costs less than the 16 ms and the quarter more bits of the lightest parity that would do. */
    private static final double SHORT_MS = 35;

    /** An answer takes longer than the shortest round trip: it waits for a sound card at each end, and meets jitter. */
    private static final double BLOCKS_PER_TRIP = 2;

    private static final double JITTERS_PER_TRIP = 3;

    /** A code that leaves more of the loss than this does not work, whatever it costs. */
    private static final double MAX_SHARE_LEFT = 0.4;

    /** A change moves the delay, so what is in force stays until something else is better by this much. */
    private static final double LOYALTY_MS = 8;

    private final LossPattern pattern;
    private final LinkMonitor link;
    private final RepairRoom room;
    private volatile boolean asks;
    private volatile boolean expectsLoss;
    private volatile Protection parity = Protection.NONE;

    RepairChoice(LossPattern pattern, LinkMonitor link, RepairRoom room) {
        this.pattern = pattern;
        this.link = link;
        this.room = room;
    }

    /** A packet cannot be asked for until it is later than reordering explains. */
    void update(boolean offered, double reorderingPackets, double chunkMs) {
        double answerMs = link.recentRttMs()
                + BLOCKS_PER_TRIP * room.blockMs()
                + JITTERS_PER_TRIP * link.jitterMs()
                + reorderingPackets * chunkMs;
        double extraMs = Math.min(room.extraMs(), SHORT_MS + (asks ? LOYALTY_MS : 0));
        asks = offered && answerMs <= room.freeMs() + extraMs;
        expectsLoss = pattern.hasLoss();
        parity = offered && !asks && expectsLoss ? bestCode(chunkMs) : Protection.NONE;
    }

    boolean asks() {
        return asks;
    }

    boolean expectsLoss() {
        return expectsLoss;
    }

    Protection parity() {
        return parity;
    }

    private Protection bestCode(double chunkMs) {
        double share = pattern.share();
        double freeMs = Math.max(0, room.freeMs() - room.spreadMs());
        Protection best = Protection.NONE;
        double leastMs = Double.POSITIVE_INFINITY;
        for (Protection code : CODES) {
            double waitMs = Math.max(0, (code.groupPackets() - 1) * chunkMs - freeMs);
            double left = pattern.leftBy(code, share);
            if (code.parityPackets() == 0 || (waitMs <= room.extraMs() && left <= MAX_SHARE_LEFT * share)) {
                double costMs = waitMs
                        + MS_PER_DOUBLING * (code.expansion() - 1)
                        + RepairRoom.MS_PER_PERCENT * 100 * left
                        - (code.equals(parity) ? LOYALTY_MS : 0);
                best = costMs < leastMs ? code : best;
                leastMs = Math.min(leastMs, costMs);
            }
        }
        return best;
    }
}
