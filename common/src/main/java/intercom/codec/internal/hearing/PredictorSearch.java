package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.BandInput;
import intercom.codec.internal.perceptual.Lattice;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Predictor;

/**
 * Fits one predictor to both channels of a tile by Burg's method. Each stage is rounded before the next is fitted, and
 * the order kept is the one at which predictor and residual together cost least.
 */
final class PredictorSearch {
    /** After this many stages in a row that did not pay, no more are tried. */
    private static final int PATIENCE = 2;

    /** What prediction can gain is limited by the rounding noise in the samples it works from. */
    private static final float NOISE_WEIGHT = 8;

    /** What each stage adds to the cost of naming the order. */
    private static final float STAGE_BITS = 0.3f;

    /** Against the noise. No predictor pays for itself on a sound below this. */
    private static final float FAINTEST = 2;

    /** A predictor magnifies errors in its past as much as it gains, so gains beyond this are not sought. */
    private static final float MOST_GAIN = 300;

    private final Lattice lattice;

    PredictorSearch(int largestTile) {
        lattice = new Lattice(largestTile);
    }

    /** Sets the plan's predictor, and its powers before and after prediction. */
    void fit(BandInput input, TilePlan plan, float noise) {
        Predictor predictor = plan.tile.predictor;
        lattice.start(input, plan.tile.size, predictor, plan.detail.predictorOrder());
        lattice.measure(plan.signal);
        plan.predictorBits = 0;
        predictor.order = 0;
        if (plan.signal.total() > FAINTEST * noise) {
            addStages(plan, NOISE_WEIGHT * noise + plan.signal.total() / MOST_GAIN);
        }
        if (predictor.order == 0) {
            plan.residual.copy(plan.signal);
            return;
        }
        lattice.measure(plan.residual);
    }

    /** Leaves the lattice at the order kept, or one stage further, which makes little difference. */
    private void addStages(TilePlan plan, float floor) {
        Predictor predictor = plan.tile.predictor;
        float bitsPerOctave = plan.signal.isOneSided() ? plan.tile.size / 2f : plan.tile.size;
        float leastBits = bitsPerOctave * Octaves.of(plan.signal.total() + floor);
        float predictorBits = 0;
        float reflection = 0;
        for (int stage = 0; stage < Math.min(plan.detail.predictorOrder(), predictor.order + PATIENCE); stage++) {
            lattice.addStage(reflection);
            reflection = predictor.choose(stage, lattice.bestReflection());
            predictorBits += TileSyntax.reflectionBits(plan.tile.band, stage, predictor.choices[stage]) + STAGE_BITS;
            float bits = predictorBits + bitsPerOctave * Octaves.of(lattice.powerAfter(reflection) + floor);
            if (bits < leastBits) {
                leastBits = bits;
                predictor.order = stage + 1;
                plan.predictorBits = predictorBits;
            }
        }
        if (predictor.order == plan.detail.predictorOrder() && predictor.order > 0) {
            lattice.addStage(reflection);
        }
    }
}
