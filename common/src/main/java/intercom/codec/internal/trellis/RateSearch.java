package intercom.codec.internal.trellis;

import intercom.codec.internal.coder.BitBudget;

/**
 * Finds the one gain on every tile's mask that meets the rate. It searches on an estimate of the cost. A long chunk is
 * large against the budget's slack, so when the payload misses by much it is coded again.
 */
final class RateSearch {
    private static final int LOWEST_GAIN = -40;
    private static final int HIGHEST_GAIN = 56;
    private static final int HALVINGS = 11;
    private static final int MOST_TRIES = 6;

    /** How far a chunk's bits move from its share towards what it would take to keep the noise steady. */
    private static final float LENDING = 0.4f;

    private static final float STEADY_SECONDS = 0.12f;
    private static final float REPAYMENT_SECONDS = 0.08f;

    /** In octaves. It lets the steady gain follow a new sound at once. */
    private static final int MOST_LAG = 4;

    /** In slacks. With savings of one more, any second is within 3% of the rate. */
    private static final double MOST_DEBT = 1.3;

    // In shares: the least that a debt leaves a chunk, how far inside its limits it aims, and the miss that is let
    // pass.
    private static final double LEAST_SHARE = 0.7;
    private static final double MARGIN = 0.08;
    private static final double TOLERANCE = 0.4;

    private static final double NEW_RATE_CHANGE = 0.2;
    private static final double LEARNING_RATE = 0.3;

    private final TrellisPlan[] plans;
    private final float steadying;
    private final double repayment;
    private double shareBits;
    private float steadyGain = Float.NaN;
    private double unforeseenBits;

    // Of the chunk in hand.
    private double targetBits;
    private double leastBits;
    private double mostBits;
    private float tooLowGain;
    private float tooHighGain;
    private float gain;
    private float estimatedBits;
    private int tries;
    private boolean hasSavings;

    RateSearch(TrellisPlan[] plans, double chunkSeconds) {
        this.plans = plans;
        steadying = (float) (1 - Math.exp(-chunkSeconds / STEADY_SECONDS));
        repayment = Math.min(1, chunkSeconds / REPAYMENT_SECONDS);
    }

    /** The gain of late, or NaN when there has been none at this rate. */
    float steadyGain() {
        return steadyGain;
    }

    /** Describes the planned tiles for a first try. */
    void start(BitBudget budget) {
        double share = budget.shareBits();
        if (Math.abs(share - shareBits) > NEW_RATE_CHANGE * shareBits) {
            shareBits = share;
            steadyGain = Float.NaN;
        }
        double wanted = share + repayment * budget.balanceBits();
        if (!Float.isNaN(steadyGain)) {
            wanted += LENDING * (describe(steadyGain) + unforeseenBits - share);
        }
        double even = share + budget.balanceBits();
        double most = Math.max(LEAST_SHARE * share, even + MOST_DEBT * budget.slackBits());
        double least = Math.min(most - 2 * MARGIN * share, Math.max(share / 2, even - budget.slackBits()));
        targetBits = Math.max(least + MARGIN * share, Math.min(most - MARGIN * share, wanted));
        leastBits = Math.max(least, targetBits - TOLERANCE * share);
        mostBits = Math.min(most, targetBits + TOLERANCE * share);
        tooLowGain = LOWEST_GAIN;
        tooHighGain = HIGHEST_GAIN;
        tries = 1;
        hasSavings = budget.balanceBits() > 0;
        gain = gainFor(targetBits - unforeseenBits);
        estimatedBits = describe(gain);
    }

    /** Takes what the payload cost, header included. If that will not do, describes the tiles for another try. */
    boolean accepts(int bits) {
        double missedBits = bits - estimatedBits;
        boolean needsNoMore = gain < LOWEST_GAIN + 1;
        if (tries == MOST_TRIES || (bits <= mostBits && (bits >= leastBits || needsNoMore))) {
            // Any gain fits a sound that needs less than its share, so it says nothing about the next one.
            if (!needsNoMore) {
                learn(missedBits);
            }
            return true;
        }
        if (bits > targetBits) {
            tooLowGain = gain;
        } else {
            tooHighGain = gain;
        }
        // Costs come in jumps, so each try moves further from the gains that failed.
        float room = Math.min((tooHighGain - tooLowGain) / 4, 0.3f * tries * tries);
        gain = Math.max(tooLowGain + room, Math.min(tooHighGain - room, gainFor(targetBits - missedBits)));
        if (++tries == MOST_TRIES && tooLowGain > LOWEST_GAIN && tooHighGain < HIGHEST_GAIN) {
            // No gain seems to fit, so the chunk misses on the side where the budget has room.
            gain = hasSavings ? tooLowGain : tooHighGain;
        }
        estimatedBits = describe(gain);
        return false;
    }

    private void learn(double missedBits) {
        unforeseenBits += LEARNING_RATE * (missedBits - unforeseenBits);
        steadyGain = Float.isNaN(steadyGain) ? gain : steadyGain + steadying * (gain - steadyGain);
        steadyGain = Math.max(gain - MOST_LAG, Math.min(gain + MOST_LAG, steadyGain));
    }

    /** The lowest gain whose estimate fits in these bits, or the next below if that would leave most of them unused. */
    private float gainFor(double bits) {
        float fitting = HIGHEST_GAIN;
        float span = HIGHEST_GAIN - LOWEST_GAIN;
        for (int i = 0; i < HALVINGS; i++) {
            span /= 2;
            fitting -= describe(fitting - span) <= bits ? span : 0;
        }
        return describe(fitting) < bits / 2 ? fitting - span : fitting;
    }

    private float describe(float withGain) {
        float bits = 0;
        for (TrellisPlan plan : plans) {
            bits += plan.describe(withGain);
        }
        return bits;
    }
}
