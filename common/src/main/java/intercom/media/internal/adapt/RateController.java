package intercom.media.internal.adapt;

/**
 * Finds the rate on the wire that the link can take. There is no limit until the link shows one: by a growing queue,
 * or by heavy loss that stops when less is sent.
 */
final class RateController {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** More than any bitrate needs with the shortest chunks and the most parity. */
    private static final double AS_GOOD_AS_UNLIMITED_KBPS = 3000;

    private static final double MIN_KBPS = 32;
    private static final double SHARE_OF_CAPACITY = 0.85;

    /** Per report, the budget grows slowly around the capacity last seen and quickly once well past it. */
    private static final double CAREFUL_GROWTH = 1.004;

    private static final double QUICK_GROWTH = 1.03;
    private static final double WELL_PAST_CAPACITY = 1.1;

    private static final double DRAIN_MS = 300;
    private static final double MIN_USABLE_SHARE = 0.4;

    private static final int LOSS_WINDOW_REPORTS = 20;
    private static final double HEAVY_LOSS = 0.15;

    private final QueueDetector queue = new QueueDetector();
    private double budgetKbps = UNLIMITED;
    private double capacityKbps = UNLIMITED;
    private boolean draining;

    private int windowReports;
    private double windowSentKbps;
    private double windowDeliveredKbps;
    private double randomLoss;
    private double lossOnTrial;
    private double budgetBeforeTrialKbps;

    /** Takes one report, with the rates on the wire at the two ends of the link. */
    void update(int leastTransitTicks, double jitterMs, double sentKbps, double deliveredKbps) {
        queue.update(leastTransitTicks, jitterMs);
        if (queue.isGrowing()) {
            limitTo(deliveredKbps);
            draining = true;
            lossOnTrial = 0;
            startLossWindow();
        } else if (!queue.isQueued()) {
            draining = false;
            if (queue.isEmpty()) {
                grow();
            }
            watchLoss(sentKbps, deliveredKbps);
        }
    }

    double budgetKbps() {
        return budgetKbps;
    }

    /** How much of the budget to use, so that the rest drains the queue. */
    double usableShare() {
        return draining ? Math.max(MIN_USABLE_SHARE, 1 - queue.queueMs() / DRAIN_MS) : 1;
    }

    /** Compares rates and not packets of sound, since a link that drops hits the parity behind them first. */
    private void watchLoss(double sentKbps, double deliveredKbps) {
        windowSentKbps += sentKbps / LOSS_WINDOW_REPORTS;
        windowDeliveredKbps += deliveredKbps / LOSS_WINDOW_REPORTS;
        if (++windowReports == LOSS_WINDOW_REPORTS) {
            judgeLoss(Math.max(0, 1 - windowDeliveredKbps / Math.max(1, windowSentKbps)), windowDeliveredKbps);
            startLossWindow();
        }
    }

    private void startLossWindow() {
        windowReports = 0;
        windowSentKbps = 0;
        windowDeliveredKbps = 0;
    }

    /** A link that drops instead of queueing looks like random loss. Sending less for one window tells them apart. */
    private void judgeLoss(double loss, double deliveredKbps) {
        if (lossOnTrial > 0) {
            if (loss > lossOnTrial / 2) {
                randomLoss = Math.max(loss, lossOnTrial);
                budgetKbps = budgetBeforeTrialKbps;
            }
            lossOnTrial = 0;
        } else if (loss > HEAVY_LOSS + randomLoss) {
            lossOnTrial = loss;
            budgetBeforeTrialKbps = budgetKbps;
            limitTo(deliveredKbps);
        } else if (loss < randomLoss / 4) {
            randomLoss = loss;
        }
    }

    private void limitTo(double deliveredKbps) {
        capacityKbps = Math.max(MIN_KBPS, deliveredKbps);
        budgetKbps = Math.min(budgetKbps, SHARE_OF_CAPACITY * capacityKbps);
    }

    private void grow() {
        budgetKbps *= budgetKbps < WELL_PAST_CAPACITY * capacityKbps ? CAREFUL_GROWTH : QUICK_GROWTH;
        if (budgetKbps > AS_GOOD_AS_UNLIMITED_KBPS) {
            budgetKbps = UNLIMITED;
        }
    }
}
