package intercom.audio.internal.jack;

/** Tells from the server's count of frames, which wraps round, how many went by while a client was not woken in time. */
final class MissedPeriods {
    /** About 20 ms. Making up for more would miss the next period too, and the jitter buffer rejoins by itself. */
    static final int MOST_FRAMES = 1024;

    private boolean started;
    private int latestStart;
    private int latestEnd;

    /** A client that wakes a period late is woken again at once, for the period that it has just served. */
    boolean hasServed(int periodStart) {
        return started && periodStart == latestStart;
    }

    int framesBefore(int periodStart, int periodFrames) {
        int missed = started ? periodStart - latestEnd : 0;
        started = true;
        latestStart = periodStart;
        latestEnd = periodStart + periodFrames;
        return missed > 0 && missed <= MOST_FRAMES ? missed : 0;
    }
}
