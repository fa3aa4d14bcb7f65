package intercom.media.internal.send;

/**
 * Keeps adaptation from flipping between two chunk sizes. Only trying shows whether the link can take the headers of
 * shorter chunks, so each try that fails puts off the next for twice as long. It counts time in the peer's reports.
 */
final class ChunkProbation {
    /** Ten seconds. Shorter chunks that last this long have proved themselves. */
    private static final int TRIAL_REPORTS = 100;

    private static final int FIRST_REST_REPORTS = 600;
    private static final int LONGEST_REST_REPORTS = 16 * FIRST_REST_REPORTS;

    private long reports;
    private long trialEnd;
    private long restEnd;
    private int restReports = FIRST_REST_REPORTS;

    /** Returns whether a rest has just ended. */
    boolean onReport() {
        if (++reports == trialEnd) {
            restReports = FIRST_REST_REPORTS;
        }
        return reports == restEnd;
    }

    boolean mayShorten() {
        return reports >= restEnd;
    }

    void onChange(boolean shorter) {
        if (!shorter && reports < trialEnd) {
            restEnd = reports + restReports;
            restReports = Math.min(2 * restReports, LONGEST_REST_REPORTS);
        }
        trialEnd = shorter ? reports + TRIAL_REPORTS : 0;
    }

    void pardon() {
        restEnd = 0;
        trialEnd = 0;
    }
}
