package intercom.media.internal.send;

import intercom.codec.Effort;
import intercom.media.internal.timeline.Time;

/** Has the encoder search less on a machine that is too slow for it, which would otherwise drop sound. */
final class EffortGovernor {
    /** Of the time that the sound lasts. The rest is for the echo canceller, other encoders and the odd slow chunk. */
    private static final double MOST_SHARE = 0.25;

    /** The next effort up takes as much as three times as long, and must still fit. */
    private static final double SPARE_SHARE = 0.07;

    /** Each of these is judged by itself. A stall counts for no more than its chunk, so one or two change nothing. */
    private static final int PERIOD_FRAMES = Time.frames(500);

    private static final int SPARE_PERIODS = 10;

    private Effort effort = Effort.FULL;
    private int frames;
    private long spentNanos;
    private int sparePeriods;

    Effort effort() {
        return effort;
    }

    /** Takes how long a chunk took to encode. */
    void note(int chunkFrames, long encodeNanos) {
        frames += chunkFrames;
        spentNanos += Math.min(encodeNanos, Time.framesToNanos(chunkFrames));
        if (frames < PERIOD_FRAMES) {
            return;
        }
        double share = (double) spentNanos / Time.framesToNanos(frames);
        frames = 0;
        spentNanos = 0;
        sparePeriods = share < SPARE_SHARE ? sparePeriods + 1 : 0;
        if (share > MOST_SHARE) {
            effort = effort == Effort.FULL ? Effort.QUICK : Effort.LEAST;
        } else if (sparePeriods == SPARE_PERIODS) {
            effort = effort == Effort.LEAST ? Effort.QUICK : Effort.FULL;
            sparePeriods = 0;
        }
    }
}
