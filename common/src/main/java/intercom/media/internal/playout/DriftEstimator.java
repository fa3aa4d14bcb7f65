package intercom.media.internal.playout;

import intercom.media.internal.timeline.Time;

/**
 * Finds how much faster the local sound card runs than the peer's, from the slope of the base transit. It takes the
 * median of many slopes, and only if they agree: a step or a stall is not drift, and with no drift it says exactly 0.
 */
final class DriftEstimator {
    /** About as long as the base transit takes to follow a change, so that each reading is a fresh one. */
    private static final int INTERVAL_FRAMES = Time.frames(500);

    /** A slope spans 4 s, in which a drift of 100 ppm comes to 19 frames. Over less it would drown in jitter. */
    private static final int INTERVALS_PER_SLOPE = 8;

    /** The fewest among which agreement means something; they take 7 s to gather. */
    private static final int MIN_SLOPES = 6;

    /** Half a minute. A step in the delay spoils eight slopes, under the fifth that may disagree at either end. */
    private static final int MAX_SLOPES = 60;

    /** No sound card is this far off; such a slope is a queue filling. */
    private static final double MAX_DRIFT = 0.002;

    private final double[] bases = new double[INTERVALS_PER_SLOPE];
    private final long[] clocks = new long[INTERVALS_PER_SLOPE];
    private final RankedWindow slopes = new RankedWindow(MAX_SLOPES);
    private long readings;
    private long nextReadingFrame;
    private double drift;

    /** Drift is believed once it has added up to {@code noticeableFrames}. */
    void observe(double baseFrames, long clockFrames, double noticeableFrames) {
        if (clockFrames < nextReadingFrame) {
            return;
        }
        nextReadingFrame = clockFrames + INTERVAL_FRAMES;
        int slot = (int) (readings % INTERVALS_PER_SLOPE);
        if (readings++ >= INTERVALS_PER_SLOPE) {
            slopes.add((baseFrames - bases[slot]) / (clockFrames - clocks[slot]));
            drift = slopes.size() < MIN_SLOPES ? 0 : agreedSlope(noticeableFrames);
        }
        bases[slot] = baseFrames;
        clocks[slot] = clockFrames;
    }

    /** Frames by which the transit grows per frame played. */
    double drift() {
        return drift;
    }

    private double agreedSlope(double noticeableFrames) {
        double median = slopes.quantile(0.5);
        double size = Math.abs(median);
        boolean agreed = slopes.quantile(0.8) - slopes.quantile(0.2) < size;
        boolean noticeable = size * (slopes.size() + INTERVALS_PER_SLOPE) * INTERVAL_FRAMES > noticeableFrames;
        return agreed && noticeable && size < MAX_DRIFT ? median : 0;
    }
}
