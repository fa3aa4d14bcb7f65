package intercom.media.internal.adapt;

/**
 * Finds the rate on the wire that the link can take. There is no limit until the link shows one: by a growing queue,
 * or by heavy loss that stops when less is sent.
 */
final class RateController {
    private enum Mode {
        /** Uses the whole budget, and raises it while there is no queue. */
        PROBING,
        /** Has built a queue, and sends less than the budget until that is gone. */
        DRAINING,
        /** Has met heavy loss, and sends less for one window to see whether the loss was of its own making. */
        LOSS_TRIAL
    }

    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** More than any bitrate needs with the shortest chunks and the most parity. */
    private static final double AS_GOOD_AS_UNLIMITED_KBPS = 3000;

    /** About what the lowest bitrate takes with the longest chunks and the reports; less could not be obeyed. */
    private static final double MIN_KBPS = 32;

    /** Leaves room for chunks that cost more than their share, and for error in the rate delivered. */
    private static final double SHARE_OF_CAPACITY = 0.85;

    /** Per report, so 4% a second: near the capacity last seen, a queue shows before it is long. */
    private static final double CAREFUL_GROWTH = 1.004;

    /** 34% a second, so that a link which has recovered is in full use again within seconds. */
    private static final double QUICK_GROWTH = 1.03;

    /** No queue at a tenth over the old capacity means that the link has changed, not that it was misjudged. */
    private static final double WELL_PAST_CAPACITY = 1.1;

    /** A queue is worked off over about three reports, so that the effect is seen before it overshoots. */
    private static final double DRAIN_MS = 300;

    /** However long the queue, enough is sent for the talk to go on. */
    private static final double MIN_USABLE_SHARE = 0.4;

    /** Two seconds, so that one burst does not read as heavy loss. */
    private static final int LOSS_WINDOW_REPORTS = 20;

    /** Just over the loss that calls for the most parity. Less is left to parity and never lowers the rate. */
    private static final double HEAVY_LOSS = 0.15;

    private final QueueDetector queue = new QueueDetector();
    private double budgetKbps = UNLIMITED;
    private double capacityKbps = UNLIMITED;
    private Mode mode = Mode.PROBING;

    private int windowReports;
    private double windowSentKbps;
    private double windowDeliveredKbps;
    private double randomLoss;
    private double lossOnTrial;
    private double budgetBeforeTrialKbps;

    /**
     * Takes one report, with the rates on the wire at the two ends of the link.
     *
     * @param silent whether less was sent than the budget allows, which does not show that the link could take more
     */
    void update(int leastTransitTicks, double jitterMs, double sentKbps, double deliveredKbps, boolean silent) {
        queue.update(leastTransitTicks, jitterMs);
        // A queue that grows while next to nothing is sent is somebody else's.
        if (queue.isGrowing() && !(silent && sentKbps < MIN_KBPS)) {
            drain(deliveredKbps);
        } else if (queue.isQueued() && !silent && isAtCapacity()) {
            // A queue is expected here, so it need not be seen to grow.
            drain(Math.max(capacityKbps, deliveredKbps));
        } else if (!queue.isQueued()) {
            if (mode == Mode.DRAINING) {
                mode = Mode.PROBING;
            }
            if (!silent) {
                if (queue.isEmpty()) {
                    grow();
                }
                watchLoss(sentKbps, deliveredKbps);
            }
        }
    }

    double budgetKbps() {
        return budgetKbps;
    }

    /** How much of the budget to use, so that the rest drains the queue. */
    double usableShare() {
        return mode == Mode.DRAINING ? Math.max(MIN_USABLE_SHARE, 1 - queue.queueMs() / DRAIN_MS) : 1;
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
        if (mode == Mode.LOSS_TRIAL) {
            if (loss > lossOnTrial / 2) {
                randomLoss = Math.max(loss, lossOnTrial);
                budgetKbps = budgetBeforeTrialKbps;
            }
            mode = Mode.PROBING;
        } else if (loss > HEAVY_LOSS + randomLoss) {
            mode = Mode.LOSS_TRIAL;
            lossOnTrial = loss;
            budgetBeforeTrialKbps = budgetKbps;
            limitTo(deliveredKbps);
        } else if (loss < randomLoss / 4) {
            randomLoss = loss;
        }
    }

    private void drain(double deliveredKbps) {
        limitTo(deliveredKbps);
        mode = Mode.DRAINING;
        startLossWindow();
    }

    private boolean isAtCapacity() {
        return budgetKbps >= capacityKbps && budgetKbps < WELL_PAST_CAPACITY * capacityKbps;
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
