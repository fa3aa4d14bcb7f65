package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.BandInput;
import intercom.codec.internal.perceptual.Lattice;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.StereoPower;
import java.util.Arrays;

/**
 * Fits one predictor to both channels of a tile by Burg's method, or takes the backward one if that is cheaper, and then fits the tilt. The decoder predicts from sound
 * with noise in it, so the fit is to the sound plus that noise.
 */
final class PredictorFit {
    /** After this many stages in a row that did not pay, no more are tried. */
    private static final int PATIENCE = 8;

    /** The share of the likely noise that the fit allows for. */
    private static final float NOISE_SHARE = 0.7f;

    /** Prediction saves nothing below this many times the noise. */
    private static final float NOISE_FLOOR = 1.14f;

    /** For each sample, the bits that an octave of prediction gain saves, and more if there are two channels. */
    private static final float SAVING = 0.4f;

    private static final float STEREO_SAVING = 0.64f;

    /** Likewise, what it is worth that the predictor gives filled-in noise the right spectrum. */
    private static final float SPECTRUM_WORTH = 0.13f;

    private static final float STAGE_BITS = 0.17f;

    /** For each sample, what an octave of a tilt's fit is worth in bits. */
    private static final float TILT_WORTH = 0.22f;

    /** About what a tilt costs for not being flat, and for not being that of the band below. */
    private static final int TILT_BITS = 2;

    private static final int MOST_GAIN = 1 << 12;

    /**
     * A predictor that rings this much more than it gains was fitted to the start of a sound. It would turn any
     * difference in its past, such as filled-in noise or a guess, into a blast.
     */
    private static final int MOST_EXCESS_RINGING = 32;

    private static final float MOST_SWELL = 1.5f;
    private static final int RINGING_SAMPLES = 64;
    private static final int LONGEST_NOISE = 2 * Predictor.MAX_ORDER + 1;

    /** What a tile that predicts backward saves by naming no order. */
    private static final float BACKWARD_BITS = 3.5f;

    /** The share of the likely noise that is reckoned to come back through a backward predictor. */
    private static final float BACKWARD_NOISE = 1.1f;

    /** Against the noise. Below this a band is mostly filled in, so its backward predictor has heard little. */
    private static final float BACKWARD_FAINTEST = 1.9f;

    /** How many stages a predictor gets to overtake the backward one. */
    private static final int BACKWARD_PATIENCE = 3;

    /** Having won a tile, the backward predictor gets the next ones unchallenged, unless it leaves this much more. */
    private static final float STEADY_RISE = 1.5f;

    /** That allowance shrinks with each tile, so the challenge comes sooner or later. */
    private static final float FADE = 0.9f;

    /** The patience for a sound of less than so many times the noise. */
    private static final int FAINT_PATIENCE = 2;

    private static final float FAINT = 4;

    private final TrellisOdds odds;
    private final Lattice sound;

    /** Runs over the shaping filter's impulse response, which has the noise's spectrum. */
    private final Lattice noise = new Lattice(LONGEST_NOISE);

    private final BandInput noiseInput = new BandInput(Predictor.MAX_ORDER + LONGEST_NOISE);
    private final StereoPower noisePower = new StereoPower();
    private final float[] leftResidual;
    private final float[] rightResidual;

    /** What the chosen predictor leaves of each sample, in both channels. */
    private final float[] powers;

    private final float[] response = new float[Predictor.MAX_ORDER + RINGING_SAMPLES];
    private final float[] echo = new float[Predictor.MAX_ORDER + RINGING_SAMPLES / 2];
    private float savedBitsPerOctave;
    private float spectrumBitsPerOctave;
    private float noiseFloor;
    private float gainFloor;
    private float noiseShare;

    PredictorFit(TrellisOdds odds, int largestTile) {
        this.odds = odds;
        leftResidual = new float[largestTile];
        rightResidual = new float[largestTile];
        powers = new float[largestTile];
        sound = new Lattice(largestTile);
    }

    /** Sets the plan's predictor and tilt, and its powers before and after prediction. */
    void fit(BandInput input, TrellisPlan plan, float likelyNoise, int tiltBelow, boolean learnt) {
        TrellisTile tile = plan.tile;
        sound.start(input, tile.size, tile.predictor, plan.detail.predictorOrder());
        sound.measure(plan.signal);
        noiseShare = noiseShare(plan, likelyNoise);
        savedBitsPerOctave = tile.size * (plan.signal.isOneSided() ? SAVING : STEREO_SAVING);
        spectrumBitsPerOctave = tile.size * SPECTRUM_WORTH;
        noiseFloor = NOISE_FLOOR * likelyNoise;
        gainFloor = plan.signal.total() / MOST_GAIN + 0.1f;
        tile.predictsBackward = learnt
                && tile.backward.order > 0
                && !tile.tone.present
                && plan.signal.total() > BACKWARD_FAINTEST * likelyNoise;
        float backwardBits = tile.predictsBackward ? tryBackward(input, plan) : Float.MAX_VALUE;
        boolean steady =
                tile.predictsBackward && !tile.isLong && plan.residual.total() < STEADY_RISE * plan.backwardResidual;
        tile.predictsBackward = steady || !addStages(plan, backwardBits);
        plan.backwardResidual =
                tile.predictsBackward ? (steady ? FADE * plan.backwardResidual : plan.residual.total()) : 0;
        if (tile.predictsBackward) {
            plan.predictorBits = -BACKWARD_BITS;
            plan.ringing = tile.backward.powerGain;
        } else {
            tame(input, plan);
        }
        tile.tilt = bestTilt(tile, tiltBelow);
    }

    /** Shortens a fitted predictor until it is safe, and measures what it leaves. */
    private void tame(BandInput input, TrellisPlan plan) {
        TrellisTile tile = plan.tile;
        measure(input, plan);
        while (tile.predictor.order > 0
                && (plan.ringing * plan.residual.total() > MOST_EXCESS_RINGING * plan.signal.total()
                        || swells(input, tile))) {
            tile.predictor.order--;
            measure(input, plan);
        }
        for (int i = 0; i < tile.size; i++) {
            powers[i] = sound.power(i);
        }
    }

    /** The noise is kept well below the sound, whose own spectrum a tile without values must have. */
    private static float noiseShare(TrellisPlan plan, float likelyNoise) {
        int shapingOrder = plan.detail.shapingOrder();
        float shapingGain = 1;
        for (int i = 0; i < shapingOrder; i++) {
            shapingGain += plan.shapingTaps[i] * plan.shapingTaps[i];
        }
        return Math.min(
                NOISE_SHARE * likelyNoise * (plan.signal.isOneSided() ? 1 : 2),
                plan.signal.total() / (8 * shapingGain));
    }

    private void startNoise(TrellisPlan plan) {
        int shapingOrder = plan.detail.shapingOrder();
        int length = 1 + shapingOrder + plan.detail.predictorOrder();
        int first = noiseInput.left.length - length;
        Arrays.fill(noiseInput.left, 0);
        noiseInput.left[first] = (float) Math.sqrt(noiseShare * length);
        for (int i = 0; i < shapingOrder; i++) {
            noiseInput.left[first + 1 + i] = noiseInput.left[first] * plan.shapingTaps[i];
        }
        noise.start(noiseInput, length, plan.tile.predictor, plan.detail.predictorOrder());
        noise.measure(noisePower);
    }

    /** Returns what the tile would cost with the backward predictor, and leaves its residual in the plan. */
    private float tryBackward(BandInput input, TrellisPlan plan) {
        TrellisTile tile = plan.tile;
        int first = input.left.length - tile.size;
        BandHistory.removePrediction(tile.taps(), tile.order(), input.left, first, leftResidual, tile.size);
        BandHistory.removePrediction(tile.taps(), tile.order(), input.right, first, rightResidual, tile.size);
        float left = 0;
        float right = 0;
        float product = 0;
        for (int i = 0; i < tile.size; i++) {
            left += leftResidual[i] * leftResidual[i];
            right += rightResidual[i] * rightResidual[i];
            product += leftResidual[i] * rightResidual[i];
            powers[i] = leftResidual[i] * leftResidual[i] + rightResidual[i] * rightResidual[i];
        }
        plan.residual.set(left, right, product, tile.size);
        return bitsFor(plan.residual.total() + BACKWARD_NOISE * noiseShare * (1 + plan.findFeedback())) - BACKWARD_BITS;
    }

    /** Returns whether the predictor costs less than the backward one. */
    private boolean addStages(TrellisPlan plan, float backwardBits) {
        Predictor predictor = plan.tile.predictor;
        predictor.order = 0;
        plan.predictorBits = 0;
        startNoise(plan);
        float leastBits = Math.min(backwardBits, bitsFor(plan.signal.total() + noisePower.total()));
        float predictorBits = 0;
        float reflection = 0;
        // Long tiles are few, and mostly of speech, whose pitch only the late stages find.
        int patience = !plan.tile.isLong && plan.signal.total() < FAINT * noiseFloor ? FAINT_PATIENCE : PATIENCE;
        int tried = !plan.tile.isLong && leastBits == backwardBits ? BACKWARD_PATIENCE : patience;
        for (int stage = 0; stage < Math.min(plan.detail.predictorOrder(), tried); stage++) {
            sound.addStage(reflection);
            noise.addStage(reflection);
            choose(plan.tile, stage);
            reflection = predictor.reflection(stage);
            predictorBits +=
                    TrellisSyntax.reflections(odds, plan.tile, stage).bits(predictor.choices[stage]) + STAGE_BITS;
            float bits = predictorBits + bitsFor(powerAfter(reflection));
            if (bits < leastBits) {
                leastBits = bits;
                predictor.order = stage + 1;
                plan.predictorBits = predictorBits;
                tried = predictor.order + patience;
            }
        }
        return !plan.tile.predictsBackward || leastBits < backwardBits;
    }

    /** Of the reflections near the best, takes the one that costs least together with what it leaves. */
    private void choose(TrellisTile tile, int stage) {
        Predictor predictor = tile.predictor;
        float minus = powerAfter(-1);
        float plus = powerAfter(1);
        predictor.choose(stage, (minus - plus) / (2 * (minus + plus - 2 * powerAfter(0)) + Float.MIN_NORMAL));
        float[] grid = predictor.grid(stage);
        int nearest = predictor.choices[stage];
        float leastBits = Float.MAX_VALUE;
        for (int choice = Math.max(0, nearest - 2); choice <= Math.min(grid.length - 1, nearest + 2); choice++) {
            float bits = TrellisSyntax.reflections(odds, tile, stage).bits(choice) + bitsFor(powerAfter(grid[choice]));
            if (bits < leastBits) {
                leastBits = bits;
                predictor.choices[stage] = choice;
            }
        }
    }

    private float powerAfter(float reflection) {
        return sound.powerAfter(reflection) + noise.powerAfter(reflection);
    }

    /** But for a constant. */
    private float bitsFor(float power) {
        return savedBitsPerOctave * Octaves.of(power + gainFloor + noiseFloor)
                + spectrumBitsPerOctave * Octaves.of(power + gainFloor);
    }

    /** Leaves the sound's lattice at the predictor's order. */
    private void measure(BandInput input, TrellisPlan plan) {
        Predictor predictor = plan.tile.predictor;
        sound.start(input, plan.tile.size, predictor, predictor.order);
        for (int stage = -1; stage < predictor.order && predictor.order > 0; stage++) {
            sound.addStage(stage < 0 ? 0 : predictor.reflection(stage));
        }
        sound.measure(plan.residual);
        float[] taps = predictor.taps();
        response[Predictor.MAX_ORDER] = 1;
        plan.ringing = 1;
        for (int i = Predictor.MAX_ORDER + 1; i < response.length && predictor.order > 0; i++) {
            response[i] = BandHistory.filter(taps, predictor.order, response, i, response[i - 1]);
            plan.ringing += response[i] * response[i];
        }
    }

    /** Whether the past rings on far louder than the sound. The values would cancel that, and be as loud after a loss. */
    private boolean swells(BandInput input, TrellisTile tile) {
        return swells(input.left, tile) || swells(input.right, tile);
    }

    private boolean swells(float[] samples, TrellisTile tile) {
        int order = tile.predictor.order;
        int now = samples.length - tile.size;
        float loudest = 1;
        for (int i = now - order; i < samples.length; i++) {
            loudest = Math.max(loudest, Math.abs(samples[i]));
        }
        float[] taps = tile.predictor.taps();
        System.arraycopy(samples, now - order, echo, Predictor.MAX_ORDER - order, order);
        for (int i = Predictor.MAX_ORDER; i < echo.length; i++) {
            echo[i] = BandHistory.filter(taps, order, echo, i, echo[i - 1]);
            if (Math.abs(echo[i]) > MOST_SWELL * loudest) {
                return true;
            }
        }
        return false;
    }

    /** The one under which the residual is likeliest. The fit has one peak, so the search stops beyond it. */
    private int bestTilt(TrellisTile tile, int tiltBelow) {
        int best = Tilts.FLAT;
        float flatBits = tiltBits(tile, Tilts.FLAT);
        float leastBits = flatBits + (tiltBelow == Tilts.FLAT ? 0 : TILT_BITS);
        for (int way = -1; way <= 1; way += 2) {
            float lastBits = flatBits;
            for (int tilt = Tilts.FLAT + way; tilt >= 0 && tilt < Tilts.COUNT; tilt += way) {
                float fitBits = tiltBits(tile, tilt);
                float bits = fitBits + TILT_BITS + (tilt == tiltBelow ? 0 : TILT_BITS);
                if (bits < leastBits) {
                    leastBits = bits;
                    best = tilt;
                }
                if (fitBits >= lastBits) {
                    break;
                }
                lastBits = fitBits;
            }
        }
        return best;
    }

    private float tiltBits(TrellisTile tile, int tilt) {
        float[] envelope = tile.tilts.envelope(tilt);
        float levelled = 1e-3f;
        for (int i = 0; i < envelope.length; i++) {
            // An envelope read backwards is its own inverse, but for the product of its ends.
            float inverse = envelope[envelope.length - 1 - i];
            levelled += powers[i] * inverse * inverse;
        }
        return TILT_WORTH * tile.size * Octaves.of(levelled / (envelope[0] * envelope[tile.size - 1]));
    }
}
