package intercom.codec.internal.hearing;

import intercom.codec.CodecSettings;
import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.codec.internal.coder.StepFactors;
import intercom.codec.internal.perceptual.BandDetail;
import intercom.codec.internal.perceptual.BandInput;
import intercom.codec.internal.perceptual.Masking;
import intercom.codec.internal.perceptual.MaskingParameters;
import intercom.codec.internal.perceptual.Rotation;
import intercom.wavelet.Bands;
import java.util.Arrays;
import java.util.List;

/**
 * The coder for {@code --tuning hearing}. For each tile it asks how much noise the sound hides and where, fits a
 * predictor and a stereo angle, scales all the noise to meet the rate, and quantises once.
 */
public final class HearingEncoder implements CoefficientEncoder {
    /** With fewer bits than this for each stretch of time, noise fills only that share of the spectrum. */
    private static final float BITS_TO_FILL_ALL_BANDS = 400;

    private static final MaskingParameters MASKING = new MaskingParameters(0.77f, 12, 27, 0.2f, 0, 0.012f, 0, 0);

    private final HearingPayload body;
    private final BandInput[] inputs;
    private final Masking masking;
    private final TilePlan[] plans;
    private final PredictorSearch search;
    private final StepAllocation allocation;
    private final ShapingQuantiser[] quantisers;

    public HearingEncoder(Bands bands, int sampleRate) {
        body = new HearingPayload(bands);
        body.restarts = true;
        List<BandDetail> details = Arrays.stream(body.tiles, 0, bands.count())
                .map(tile -> BandDetail.of(bands, tile, sampleRate))
                .toList();
        plans = new TilePlan[body.tiles.length];
        Arrays.setAll(plans, i -> new TilePlan(body.tiles[i], details.get(body.tiles[i].band)));
        inputs = new BandInput[bands.count()];
        Arrays.setAll(inputs, band -> new BandInput(plans[band].samplesStudied()));
        double chunkSeconds = (double) bands.coefficients() / sampleRate;
        masking = new Masking(MASKING, bands, details, sampleRate, chunkSeconds * bands.count() / plans.length);
        search = new PredictorSearch(bands.coefficients());
        allocation = new StepAllocation(plans, chunkSeconds);
        quantisers = new ShapingQuantiser[bands.count()];
        Arrays.setAll(quantisers, band -> new ShapingQuantiser(bands.size(band)));
    }

    @Override
    public int encode(
            float[] left, float[] right, CodecSettings settings, BitBudget budget, byte[] payload, int offset) {
        for (int first = 0; first < plans.length; first += inputs.length) {
            planStretch(first, left, right, settings);
        }
        double noiseReach = budget.shareBits() * inputs.length / plans.length / BITS_TO_FILL_ALL_BANDS;
        for (TilePlan plan : plans) {
            plan.affordNoise(plan.tile.start < noiseReach * left.length);
        }
        allocation.chooseSteps(budget);
        for (TilePlan plan : plans) {
            quantisers[plan.tile.band].quantise(plan, left, right, body.values);
        }
        int end = body.write(settings.entropy(), payload, offset);
        allocation.learn(8 * end);
        body.restarts = false;
        return end;
    }

    @Override
    public int bandBits(int band) {
        return body.bandBits(band);
    }

    @Override
    public void restart() {
        body.restarts = true;
        for (ShapingQuantiser quantiser : quantisers) {
            quantiser.clear();
        }
    }

    private void planStretch(int first, float[] left, float[] right, CodecSettings settings) {
        for (int band = 0; band < inputs.length; band++) {
            inputs[band].append(plans[first + band].tile, left, right);
        }
        masking.update(inputs);
        int angle = Rotation.MID_SIDE;
        for (int band = 0; band < inputs.length; band++) {
            TilePlan plan = plans[first + band];
            plan.maskOctaves = masking.shapeNoise(band, plan.shapingTaps);
            plan.scaleNoise(StepFactors.of(settings.bandSteps(), band));
            float noise = allocation.likelyNoise(plan);
            search.fit(inputs[band], plan, noise);
            angle = plan.residual.angleFor(settings.stereo(), angle, noise, plan.tile.size);
            plan.turn(angle);
        }
    }
}
