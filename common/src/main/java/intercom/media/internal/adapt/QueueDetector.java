package intercom.media.internal.adapt;

import intercom.media.internal.timeline.Time;

/**
 * Tells a queue that this call is building from a path that has merely become slower. It watches the least transit of
 * each report, which jitter and short spikes leave alone.
 */
final class QueueDetector {
    /** More than a few packets in a row wait for each other, yet a small part of a call's delay. */
    private static final double QUEUE_MS = 12;

    /** A path that has become slower steps up once, while a queue goes on rising by twice what counts as level. */
    private static final double GROWTH_MS = 4;

    /** A spike that spans one or two reports is over before sending less could help. */
    private static final int REPORTS_TO_CONFIRM = 3;

    /** A delay that stays level for two seconds, whatever is sent, belongs to the path. */
    private static final int REPORTS_TO_ACCEPT = 20;

    /** Allows for the scheduling of the two computers, which moves even the least transit a little. */
    private static final double LEVEL_MS = 2;

    private boolean hasBase;
    private int baseTicks;
    private double queueMs;
    private double thresholdMs;
    private double onsetMs;
    private double levelMs;
    private int queuedReports;
    private int levelReports;
    private boolean growing;

    void update(int leastTransitTicks, double jitterMs) {
        // The base creeps up by a tick per report, faster than two computers' clocks drift apart.
        if (!hasBase || Time.spanMs(leastTransitTicks - ++baseTicks) < 0 || levelReports >= REPORTS_TO_ACCEPT) {
            baseTicks = leastTransitTicks;
            hasBase = true;
        }
        double beforeMs = queueMs;
        queueMs = Time.spanMs(leastTransitTicks - baseTicks);
        thresholdMs = QUEUE_MS + 2 * jitterMs;
        queuedReports = queueMs > thresholdMs ? queuedReports + 1 : 0;
        onsetMs = queuedReports <= 1 ? queueMs : Math.min(onsetMs, queueMs);
        growing = queuedReports >= REPORTS_TO_CONFIRM && queueMs > beforeMs && queueMs > onsetMs + GROWTH_MS + jitterMs;
        if (queuedReports > 0 && Math.abs(queueMs - levelMs) <= LEVEL_MS + jitterMs) {
            levelReports++;
        } else {
            levelMs = queueMs;
            levelReports = 0;
        }
    }

    boolean isQueued() {
        return queuedReports > 0;
    }

    boolean isEmpty() {
        return queueMs <= thresholdMs / 2;
    }

    /** Whether more is being sent than the link delivers. */
    boolean isGrowing() {
        return growing;
    }

    double queueMs() {
        return queueMs;
    }
}
