package intercom.codec.internal.hearing;

import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.perceptual.Octaves;

/**
 * Picks every tile's step: its mask plus one gain, which is searched for on an estimate of the cost, so nothing is
 * coded twice. Hard chunks borrow from the budget's slack and easy ones repay it.
 */
final class StepAllocation {
    private static final float LOWEST_GAIN = -40;
    private static final float GAIN_RANGE = 96;
    private static final int HALVINGS = 10;

    /** How far a chunk's bits move from its share towards what it would take to keep the noise steady. */
    private static final float LENDING = 0.5f;

    /** Room is left in the slack for the estimate to miss by this share of a chunk. */
    private static final float LIKELY_MISS = 0.5f;

    /** A debt is never repaid with a silent chunk: starting again from silence would run up the next one. */
    private static final float LEAST_SHARE = 0.6f;

    private static final float STEADY_SECONDS = 0.18f;

    /** In octaves. It lets the steady gain follow a new sound at once. */
    private static final float MOST_LAG = 4;

    private static final float NEW_RATE_CHANGE = 0.2f;
    private static final float REPAYMENT_SECONDS = 0.05f;
    private static final float LEARNING_RATE = 0.2f;

    /** About what describing a tile costs, and each of its channels. */
    private static final float TILE_BITS = 3;

    private static final float CHANNEL_BITS = 2;

    private static final int FAINTEST_OCTAVES = -8;
    private static final int ENTRIES_PER_OCTAVE = 8;

    /** By the power of the values: a fit to the entropy of a Gaussian behind the quantiser's dead zone. */
    private static final float[] VALUE_BITS = new float[48 * ENTRIES_PER_OCTAVE];

    static {
        for (int i = 0; i < VALUE_BITS.length; i++) {
            float power = Octaves.power(FAINTEST_OCTAVES + (i + 0.5f) / ENTRIES_PER_OCTAVE);
            VALUE_BITS[i] = Octaves.of(1 + 17 * power * power / (power + 0.06f)) / 2;
        }
    }

    private final TilePlan[] plans;
    private final float steadying;
    private final float repayment;
    private double shareBits;

    /** The gain of late, or NaN when there has been none at this rate. */
    private float steadyGain = Float.NaN;

    private float estimatedBits;
    private float unforeseenBits;

    StepAllocation(TilePlan[] plans, double chunkSeconds) {
        this.plans = plans;
        steadying = (float) (1 - Math.exp(-chunkSeconds / STEADY_SECONDS));
        repayment = (float) Math.min(1, chunkSeconds / REPAYMENT_SECONDS);
    }

    /** The power of the rounding errors that a tile will have if the gain stays as it was. */
    float likelyNoise(TilePlan plan) {
        return Float.isNaN(steadyGain) ? 0 : Octaves.power(plan.maskOctaves + steadyGain) / 12;
    }

    void chooseSteps(BitBudget budget) {
        if (Math.abs(budget.shareBits() - shareBits) > NEW_RATE_CHANGE * shareBits) {
            shareBits = budget.shareBits();
            steadyGain = Float.NaN;
        }
        float gain = gainFor(Math.max(0, targetBits(budget) - unforeseenBits));
        estimatedBits = setSteps(gain);
        if (estimatedBits == 0) {
            return; // Any gain fits silence, so it says nothing about the next one.
        }
        steadyGain = Float.isNaN(steadyGain) ? gain : steadyGain + steadying * (gain - steadyGain);
        steadyGain = Math.max(gain - MOST_LAG, Math.min(gain + MOST_LAG, steadyGain));
    }

    /** Tells what the payload cost in the end, header included. */
    void learn(int bits) {
        unforeseenBits += LEARNING_RATE * (bits - estimatedBits - unforeseenBits);
    }

    /** The gain whose cost is nearest to these bits. Costs come in jumps, since steps do. */
    private float gainFor(double bits) {
        float gain = LOWEST_GAIN + GAIN_RANGE;
        float span = GAIN_RANGE;
        double under = bits;
        double over = Double.MAX_VALUE;
        for (int i = 0; i < HALVINGS; i++) {
            span /= 2;
            double excess = setSteps(gain - span) - bits;
            if (excess <= 0) {
                gain -= span;
                under = -excess;
            } else {
                over = excess;
            }
        }
        return over < under ? gain - span : gain;
    }

    private double targetBits(BitBudget budget) {
        double miss = Math.min(budget.slackBits(), LIKELY_MISS * budget.shareBits());
        // Savings beyond the slack are lost while debts are not, so it pays to stay a little in debt.
        double balance = budget.balanceBits() + miss / 2;
        double wanted = budget.shareBits() + repayment * balance;
        if (!Float.isNaN(steadyGain)) {
            wanted += LENDING * (setSteps(steadyGain) + unforeseenBits - budget.shareBits());
        }
        double even = budget.shareBits() + balance;
        double slack = budget.slackBits() - miss;
        double held = Math.max(even - slack, Math.min(even + slack, wanted));
        return Math.max(LEAST_SHARE * budget.shareBits(), held);
    }

    /** Returns an estimate of what the tiles then cost. */
    private float setSteps(float gain) {
        float bits = 0;
        for (TilePlan plan : plans) {
            plan.tile.step = Tile.stepOf(plan.maskOctaves + gain);
            float channelBits = channelBits(plan, 0) + channelBits(plan, 1);
            bits += channelBits > 0 ? TILE_BITS + plan.predictorBits + channelBits : 0;
        }
        return bits;
    }

    private static float channelBits(TilePlan plan, int channel) {
        if (!plan.isHeard(channel)) {
            return 0;
        }
        float octaves = plan.residualOctaves[channel] - Tile.stepOctaves(plan.tile.step);
        int index = (int) ((octaves - FAINTEST_OCTAVES) * ENTRIES_PER_OCTAVE);
        return CHANNEL_BITS + plan.tile.size * VALUE_BITS[Math.max(0, Math.min(VALUE_BITS.length - 1, index))];
    }
}
