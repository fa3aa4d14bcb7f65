package intercom.audio.internal.pipe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.audio.Sound;

/** Tells from when sound arrives whether its source is live: it then keeps its reader waiting, steadily and in real time. */
final class PaceWatch {
    /** Three of arecord's usual periods, and a little. */
    private static final long WINDOW_NANOS = MILLISECONDS.toNanos(400);

    private static final int LEAST_ARRIVALS = 3;

    /** A source that pauses for longer is making announcements, which must be played whole. */
    private static final long LONGEST_GAP_NANOS = MILLISECONDS.toNanos(600);

    /** No clock is this far off, and no decoder this slow. */
    private static final double PACE_TOLERANCE = 0.2;

    private int arrivals = -1;
    private long startNanos;
    private long startFrames;
    private long lastNanos;
    private volatile boolean live;
    private volatile double blockMs;

    /** The reader had to wait, with so many frames read in all, and more has come now. */
    void arrived(long framesBefore, long nowNanos) {
        boolean steady = arrivals >= 0 && nowNanos - lastNanos <= LONGEST_GAP_NANOS;
        lastNanos = nowNanos;
        if (steady) {
            if (++arrivals < LEAST_ARRIVALS || nowNanos - startNanos < WINDOW_NANOS) {
                return;
            }
            double soundMs = Sound.toMs((double) (framesBefore - startFrames));
            if (Math.abs(soundMs * 1e6 / (nowNanos - startNanos) - 1) <= PACE_TOLERANCE) {
                blockMs = soundMs / arrivals;
                live = true;
            }
        }
        arrivals = 0;
        startNanos = nowNanos;
        startFrames = framesBefore;
    }

    boolean isLive() {
        return live;
    }

    /** How much sound a live source writes at a time. */
    double blockMs() {
        return blockMs;
    }
}
