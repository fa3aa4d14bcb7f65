package intercom.media.internal.adapt;

/** Turns the loss that the peer reports into a number of parity packets per four packets of sound. */
final class ParityPolicy {
    /** The share lost from which each further parity packet is sent. Each leaves about 0.3% or less unrepaired. */
    private static final double[] LOSS_STEPS = {0.004, 0.015, 0.075, 0.13};

    /** Forgets over about three seconds: enough packets to see the lowest step, yet quick to follow the link. */
    private static final double KEPT_PER_REPORT = 0.97;

    /** Keeps one early loss from reading as a high rate. */
    private static final int PRIOR_PACKETS = 50;

    /** Parity changes the receiver's delay, so it stays for ten seconds rather than come and go. */
    private static final int HOLD_REPORTS = 100;

    private double settled;
    private double lost;
    private int parityPerFour;
    private int reportsAboveNeed;

    void update(int newlySettled, int newlyLost) {
        settled = settled * KEPT_PER_REPORT + newlySettled;
        lost = Math.max(0, lost * KEPT_PER_REPORT + newlyLost);
        int needed = 0;
        while (needed < LOSS_STEPS.length && lost / (settled + PRIOR_PACKETS) >= LOSS_STEPS[needed]) {
            needed++;
        }
        // Nothing lost at all means that the packets reported lost have turned up: they were only out of order.
        if (needed >= parityPerFour || lost == 0 || ++reportsAboveNeed > HOLD_REPORTS) {
            parityPerFour = needed;
            reportsAboveNeed = 0;
        }
    }

    int parityPerFour() {
        return parityPerFour;
    }
}
