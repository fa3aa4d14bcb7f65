package intercom.codec.internal.trellis;

import intercom.codec.BandSteps;
import intercom.codec.CodecSettings;
import intercom.codec.internal.coder.StepFactors;
import intercom.codec.internal.perceptual.BandDetail;
import intercom.codec.internal.perceptual.BandInput;
import intercom.codec.internal.perceptual.Ear;
import intercom.codec.internal.perceptual.Masking;
import intercom.codec.internal.perceptual.MaskingParameters;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Rotation;
import intercom.wavelet.Bands;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Studies a chunk and makes every choice that does not depend on how much noise the rate will force. */
final class Planner {
    private static final MaskingParameters MASKING = new MaskingParameters(0.86f, 17, 28, 0, 0.45f, 0.009f, 1.5f, 1.6f);

    /** Each further tap of a shaping filter is scaled by this, since coarse rounding follows a sharp shape badly. */
    private static final float SHAPING_DECAY = 0.984f;

    /** How far below the noise a band may lie and still be filled with noise, if the rate has this many bits for it. */
    private static final float FAINTEST_OCTAVES = -9.9f;

    private static final int BITS_FOR_ALL_NOISE = 300;

    /** A stretch of time needs so many bits for one tone, and so many for the faint images that it has in other bands. */
    private static final int BITS_FOR_A_TONE = 60;

    private static final int BITS_FOR_IMAGES = 300;

    /** With this many bits a frame, prediction can afford any tone, and one that came and went would only click. */
    private static final float BITS_FOR_NO_TONES = 2.3f;

    final TrellisPlan[] plans;

    private final BandInput[] inputs;
    private final BandInput[] shortened;

    /** Of each band's input, how many came since the last restart. */
    private final int[] knownSamples;

    private final ToneSearch[] tones;
    private final Masking masking;
    private final PredictorFit fit;
    private boolean hadTones;

    Planner(Bands bands, TrellisPayload body, int sampleRate) {
        TrellisTile[] tiles = body.tiles;
        List<BandDetail> details = Arrays.stream(tiles, 0, bands.count())
                .map(tile -> mostDetailFrom(bands.lowHz(tile.band, sampleRate)).fitted(bands, tile))
                .toList();
        plans = Arrays.stream(tiles)
                .map(tile -> new TrellisPlan(tile, details.get(tile.band)))
                .toArray(TrellisPlan[]::new);
        inputs = new BandInput[bands.count()];
        Arrays.setAll(inputs, band -> new BandInput(plans[band].samplesStudied()));
        knownSamples = new int[bands.count()];
        shortened = new BandInput[bands.count()];
        Arrays.setAll(shortened, band -> new BandInput(plans[band].samplesStudied()));
        tones = Arrays.stream(tiles)
                .map(tile -> new ToneSearch(inputs[tile.band], tile))
                .toArray(ToneSearch[]::new);
        double stretchSeconds = (double) bands.coefficients() / sampleRate * bands.count() / tiles.length;
        masking = new Masking(MASKING, bands, details, sampleRate, stretchSeconds);
        fit = new PredictorFit(body.odds, bands.coefficients());
    }

    private static BandDetail mostDetailFrom(double hz) {
        if (hz < 2_500) {
            return new BandDetail(32, 16, 128, 64, true);
        } else if (hz < 5_000) {
            return new BandDetail(16, 4, 64, 32, true);
        } else if (hz < 11_000) {
            return new BandDetail(12, 4, 64, 16, true);
        }
        return new BandDetail(6, 2, 64, 4, hz < Ear.HIGHEST_HZ);
    }

    /**
     * Plans every tile. Of the coefficients it leaves what is still to be coded: main and side, without the tones.
     *
     * @param likelyGain the gain of late, or NaN if there has been none
     * @param learnt whether the backward predictors may be used
     */
    void plan(float[] left, float[] right, CodecSettings settings, double shareBits, float likelyGain, boolean learnt) {
        float bits = (float) shareBits * inputs.length / plans.length;
        for (int first = 0; first < plans.length; first += inputs.length) {
            for (int band = 0; band < inputs.length; band++) {
                inputs[band].append(plans[first + band].tile, left, right);
            }
            masking.update(inputs);
            boolean clicks = findTones(first, settings.bandSteps(), bits, (float) shareBits / left.length);
            for (int band = 0; band < inputs.length; band++) {
                TrellisPlan plan = plans[first + band];
                mask(plan, bits);
                if (clicks) {
                    plan.whiten(plans[first].maskOctaves);
                }
            }
            for (int band = 0; band < inputs.length; band++) {
                plan(
                        plans[first + band],
                        band == 0 ? null : plans[first + band - 1].tile,
                        settings,
                        likelyGain,
                        learnt);
            }
        }
        for (TrellisPlan plan : plans) {
            TrellisTile tile = plan.tile;
            tile.tone.add(-1, Rotation.LEFT_RIGHT, left, right, tile.start);
            Rotation.turn(tile.angle, left, right, tile.start, tile.end());
        }
    }

    /** Returns whether any starts or ends. */
    private boolean findTones(int first, BandSteps steps, float bits, float bitsPerFrame) {
        boolean sought = bits > BITS_FOR_A_TONE && bitsPerFrame < BITS_FOR_NO_TONES;
        double energy = 0;
        for (int band = 0; band < inputs.length && sought; band++) {
            energy += tones[first + band].energy();
        }
        double least = energy / (bits > BITS_FOR_IMAGES ? 1000 : 50);
        boolean cut = false;
        boolean any = false;
        for (int band = 0; band < inputs.length; band++) {
            Tone tone = plans[first + band].tile.tone;
            tone.present = sought && StepFactors.of(steps, band) != BandSteps.DROP && tones[first + band].find(least);
            cut |= tone.present && tone.isCut();
            any |= tone.present;
        }
        boolean ended = hadTones && !any;
        hadTones = any;
        return cut || ended;
    }

    private void plan(
            TrellisPlan plan, @Nullable TrellisTile below, CodecSettings settings, float likelyGain, boolean learnt) {
        TrellisTile tile = plan.tile;
        double factor = StepFactors.of(settings.bandSteps(), tile.band);
        plan.allowMoreNoise(factor == BandSteps.DROP ? 0 : Octaves.ofStepFactor(factor));
        float noise = Float.isNaN(likelyGain) ? 0 : Octaves.power(plan.maskOctaves + likelyGain);
        fit.fit(toPredict(tile), plan, noise, below == null ? Tilts.FLAT : below.tilt, learnt);
        plan.settle(plan.residual.angleFor(
                settings.stereo(), below == null ? Rotation.MID_SIDE : below.angle, noise, tile.size));
        if (factor == BandSteps.DROP) {
            plan.drop();
        }
    }

    private void mask(TrellisPlan plan, float bits) {
        plan.maskOctaves = masking.shapeNoise(plan.tile.band, plan.shapingTaps);
        plan.lossOctaves = masking.lossOctaves(plan.tile.band);
        plan.faintestOctaves = FAINTEST_OCTAVES * Math.min(1, bits / BITS_FOR_ALL_NOISE);
        float scale = 1;
        for (int i = 0; i < plan.detail.shapingOrder(); i++) {
            scale *= SHAPING_DECAY;
            plan.shapingTaps[i] *= scale;
        }
    }

    /** Makes the next tiles start from silence, as the decoder's will. */
    void restart() {
        Arrays.fill(knownSamples, 0);
    }

    /** The tile without its tone, after as much of the past as its predictor will have. A tile with a tone has none. */
    private BandInput toPredict(TrellisTile tile) {
        BandInput input = inputs[tile.band];
        int length = input.left.length;
        knownSamples[tile.band] = Math.min(length, knownSamples[tile.band] + tile.size);
        int known = tile.tone.present ? tile.size : knownSamples[tile.band];
        if (known == length && !tile.tone.present) {
            return input;
        }
        BandInput rest = shortened[tile.band];
        Arrays.fill(rest.left, 0);
        Arrays.fill(rest.right, 0);
        System.arraycopy(input.left, length - known, rest.left, length - known, known);
        System.arraycopy(input.right, length - known, rest.right, length - known, known);
        tile.tone.add(-1, Rotation.LEFT_RIGHT, rest.left, rest.right, length - tile.size);
        return rest;
    }
}
