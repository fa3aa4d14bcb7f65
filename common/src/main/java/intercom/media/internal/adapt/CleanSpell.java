package intercom.media.internal.adapt;

import intercom.media.internal.wire.ReportField;

/** Judges whether the peer is likely to get every payload, so that the encoder may build on a long memory. */
final class CleanSpell {
    /** Long enough to notice a loss of a per cent or two. */
    private static final int REPORTS_AT_FIRST = 1000 / ReportField.INTERVAL_MS;

    /** Trouble comes back, and each time that it meets a long memory it is heard until the next report. */
    private static final int REPORTS_AFTER_TROUBLE = 20_000 / ReportField.INTERVAL_MS;

    private int reportsToWait = REPORTS_AT_FIRST;

    /** Takes what one report adds to the counts. Even a loss that was repaired tells that the next may not be. */
    void update(int settledPackets, int lostPackets, int concealedMs) {
        if (lostPackets > 0 || concealedMs > 0) {
            reportsToWait = REPORTS_AFTER_TROUBLE;
        } else if (settledPackets > 0 && reportsToWait > 0) {
            reportsToWait--;
        }
    }

    boolean holds() {
        return reportsToWait == 0;
    }
}
