package intercom.audio.internal.device;

import java.util.concurrent.TimeUnit;

/** Finds the smallest line that runs cleanly: it starts small, grows after dropouts, and later tries smaller again. */
final class LineSize {
    /** A line that restarts often stumbles again at once; that is the same dropout. */
    private static final long SAME_DROPOUT_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** One dropout may be a stall that no line would have covered; more this soon are a pattern. */
    private static final long PATTERN_NANOS = TimeUnit.SECONDS.toNanos(8);

    /** Each try at a smaller size risks two dropouts, so they are rare. */
    private static final long FIRST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Ladder ladder;
    private int rung;
    private int dropouts;
    private boolean triedSmaller;
    private long cleanSinceNanos;
    private long patienceNanos = FIRST_PATIENCE_NANOS;

    /** It begins with the least size that holds {@code startFrames}. */
    LineSize(Ladder ladder, int startFrames, long nowNanos) {
        this.ladder = ladder;
        cleanSinceNanos = nowNanos;
        while (frames() < startFrames && !isLargest()) {
            rung++;
        }
    }

    int frames() {
        return ladder.frames().get(rung);
    }

    /** Whether this size has run cleanly for longer than it takes dropouts to form a pattern. */
    boolean isProven(long nowNanos) {
        return nowNanos - cleanSinceNanos >= PATTERN_NANOS;
    }

    private boolean isLargest() {
        return rung == ladder.frames().size() - 1;
    }

    /** Returns whether the size changed. */
    boolean afterDropout(long nowNanos) {
        long cleanNanos = nowNanos - cleanSinceNanos;
        if (dropouts > 0 && cleanNanos < SAME_DROPOUT_NANOS) {
            return false;
        }
        dropouts = cleanNanos < PATTERN_NANOS ? dropouts + 1 : 1;
        cleanSinceNanos = nowNanos;
        boolean grow = dropouts >= (frames() < ladder.largestQuick() ? 2 : 4) && !isLargest();
        if (grow) {
            dropouts = 0;
            rung++;
            patienceNanos *= triedSmaller ? 2 : 1;
            triedSmaller = false;
        }
        return grow;
    }

    /** Returns whether the size changed. Reopening a line leaves a gap, so ask only while the sound is quiet. */
    boolean whileQuiet(long nowNanos) {
        if (rung == 0 || nowNanos - cleanSinceNanos < patienceNanos) {
            return false;
        }
        rung--;
        dropouts = 0;
        triedSmaller = true;
        cleanSinceNanos = nowNanos;
        return true;
    }
}
