package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.BandDetail;
import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.StereoPower;
import java.util.Arrays;

/**
 * What the encoder knows of a tile, and how it describes the tile for any amount of noise. Powers are in octaves. The
 * fractional constants here and in the searches were tuned together, as docs/internals/codec.md tells.
 */
final class TrellisPlan {
    /** How far above the noise a channel's worth must lie for it to get values. */
    private static final float MAIN_THRESHOLD = 0.9f;

    private static final float SIDE_THRESHOLD = -0.02f;

    /** A channel's worth is what prediction leaves of it, and this share of the way to what leaving it out would lose. */
    private static final float LOSS_SHARE = 0.76f;

    /** How far the step's square lies above the noise. */
    private static final float STEP_OCTAVES = 3.18f;

    /** The share of the noise that comes back through the filters and has to be coded. */
    private static final float FED_BACK = 0.59f;

    /** Noise adds to the error, so it stands in at less than the full power of what was left out. */
    private static final float FILL_OCTAVES = -0.6f;

    private static final float SIDE_FILL_OCTAVES = -0.67f;

    /** How much louder than a main channel a side channel must be to get noise. */
    private static final float SIDE_FAINTEST_OCTAVES = 3.9f;

    /** Noise through the predictor may come out this much stronger than the sound. */
    private static final float MOST_FILL = 1.4f;

    /** In noise powers, the squared error that is worth one bit. */
    private static final float MAIN_ERROR_PER_BIT = 0.97f;

    private static final float SIDE_ERROR_PER_BIT = 2;

    /** Less than either of these is lost when the output is rounded to 16 bits. */
    private static final float LEAST_NOISE_OCTAVES = -6;

    private static final float LEAST_FILL_OCTAVES = -5;

    // About what it costs to describe these.
    private static final int TILE_BITS = 7;
    private static final int SIDE_BITS = 3;
    private static final int TONE_BITS = 40;

    final TrellisTile tile;
    final BandDetail detail;
    final StereoPower signal = new StereoPower();
    final StereoPower residual = new StereoPower();

    /** The filter that gives the rounding errors the spectrum of what the sound hides. */
    final float[] shapingTaps = new float[Predictor.MAX_ORDER];

    /** What a rounding error adds to the excitation that later samples want, through that filter and the predictor. */
    final float[] feedbackTaps = new float[BandHistory.NOW + Predictor.MAX_ORDER + 4];

    int feedbackOrder;

    /** The noise that is as audible as any other tile's, but for a gain common to all. */
    float maskOctaves;

    /** The gain at which the noise would be as audible as leaving the tile out. */
    float lossOctaves;

    /** Against the noise, the least worth for which noise stands in. */
    float faintestOctaves;

    float predictorBits;

    /** About what the backward predictor left when it last won against a fitted one, or 0 if it lost. */
    float backwardResidual;

    /** How much stronger white noise comes out of the predictor than it went in. */
    float ringing;

    private final float[] residualPower = new float[2];
    private final float[] worthOctaves = new float[2];
    private final float[] fillOctaves = new float[2];
    private float feedbackGain;
    private float noiseOctaves;
    private int angle;
    private int order;
    private boolean backward;

    TrellisPlan(TrellisTile tile, BandDetail detail) {
        this.tile = tile;
        this.detail = detail;
    }

    /** How many of the band's latest samples planning looks at. Tiles of one band differ in size by one at most. */
    int samplesStudied() {
        return Math.max(detail.window(), tile.size + 1 + Math.max(detail.predictorOrder(), tile.backward.order));
    }

    void allowMoreNoise(float octaves) {
        maskOctaves += octaves;
        lossOctaves -= octaves;
    }

    /** For the click of a tone's start or end, where noise that was shaped or filled in would rise above the tone. */
    void whiten(float commonMaskOctaves) {
        allowMoreNoise(commonMaskOctaves - maskOctaves);
        Arrays.fill(shapingTaps, 0);
        faintestOctaves = Float.MAX_VALUE;
    }

    /** Ends the planning, once the predictor is fitted. The main channel must not be much the weaker one. */
    void settle(int wantedAngle) {
        int across = (wantedAngle + Rotation.ANGLES / 2) % Rotation.ANGLES;
        angle = residual.along(across) > 1.5f * residual.along(wantedAngle) ? across : wantedAngle;
        tile.angle = angle;
        order = tile.predictor.order;
        backward = tile.predictsBackward;
        if (!backward) {
            findFeedback();
        }
        for (int channel = 0; channel < 2; channel++) {
            int direction = angle + channel * Rotation.ANGLES / 2;
            float power = signal.along(direction);
            residualPower[channel] = residual.along(direction);
            fillOctaves[channel] = Octaves.of(Math.min(residualPower[channel], MOST_FILL * power / ringing));
            float left = Octaves.of(residualPower[channel]) - maskOctaves;
            float loss = lossOctaves + Octaves.of(2 * power / (signal.total() + Float.MIN_NORMAL));
            // The mask's window is longer than the tile, which may be far fainter.
            loss = Math.min(loss, Octaves.of(power) - maskOctaves + 3);
            worthOctaves[channel] = left + LOSS_SHARE * Math.max(0, loss - left);
        }
    }

    /** Leaves the band out, as {@link intercom.codec.BandSteps#DROP} asks. */
    void drop() {
        Arrays.fill(worthOctaves, Float.NEGATIVE_INFINITY);
    }

    /** Describes the tile for a gain on its mask, and returns about what it will cost. */
    float describe(float gain) {
        noiseOctaves = Math.max(LEAST_NOISE_OCTAVES, maskOctaves + gain);
        int toneBits = tile.tone.present ? TONE_BITS : 0;
        boolean coded = margin(0) > MAIN_THRESHOLD;
        if (!coded && !getsNoise(0, faintestOctaves)) {
            tile.leaveOnlyTone();
            return toneBits;
        }
        tile.angle = angle;
        tile.predictor.order = order;
        tile.predictsBackward = backward;
        tile.sideHasValues = coded && margin(1) > SIDE_THRESHOLD;
        float main = coded ? excitationOctaves(0) : fillOctaves[0] + FILL_OCTAVES;
        float side = tile.sideHasValues ? excitationOctaves(1) : fillOctaves[1] + SIDE_FILL_OCTAVES;
        tile.energy = TrellisTile.energyOf(main);
        tile.level =
                coded ? TrellisTile.levelOf(tile.energyOctaves(0) - noiseOctaves - STEP_OCTAVES) : TrellisTile.NOISE;
        tile.side = 1 + Math.max(0, Math.round(tile.energyOctaves(0) - side));
        if (tile.sideHasValues) {
            tile.side = Math.min(tile.side, TrellisTile.SIDES - 1);
        } else if (tile.side >= TrellisTile.SIDES || !getsNoise(1, faintestOctaves + SIDE_FAINTEST_OCTAVES)) {
            tile.side = 0;
        }
        float description = TILE_BITS + toneBits + predictorBits + (tile.side > 0 ? SIDE_BITS : 0);
        return description + (coded ? valueBits(main) : 0) + (tile.sideHasValues ? valueBits(side) : 0);
    }

    /** As last described. */
    float bitsPerError(int channel) {
        return Octaves.power(-noiseOctaves) / (channel == 0 ? MAIN_ERROR_PER_BIT : SIDE_ERROR_PER_BIT);
    }

    private float margin(int channel) {
        return worthOctaves[channel] + maskOctaves - noiseOctaves;
    }

    private boolean getsNoise(int channel, float faintest) {
        return detail.fillsWithNoise() && margin(channel) > faintest && fillOctaves[channel] > LEAST_FILL_OCTAVES;
    }

    private float excitationOctaves(int channel) {
        return Octaves.of(residualPower[channel] + FED_BACK * feedbackGain * Octaves.power(noiseOctaves));
    }

    private float valueBits(float octaves) {
        // The trellis leaves an error of about a quarter of the step's square.
        return tile.size * Octaves.of(1 + 4 * Octaves.power(octaves - noiseOctaves - STEP_OCTAVES)) / 2;
    }

    /** Sets the feedback for the predictor in use, and returns the power that it adds for a unit of rounding error. */
    float findFeedback() {
        float[] taps = tile.taps();
        int predictorOrder = tile.order();
        int shapingOrder = detail.shapingOrder();
        feedbackOrder = predictorOrder + shapingOrder;
        Arrays.fill(feedbackTaps, 0, feedbackOrder + 4, 0);
        System.arraycopy(shapingTaps, 0, feedbackTaps, 0, shapingOrder);
        float[] sums = feedbackTaps;
        for (int lag = 0; lag <= shapingOrder; lag++) {
            float weight = lag == 0 ? 1 : shapingTaps[lag - 1];
            for (int i = 0; i < predictorOrder; i++) {
                sums[lag + i] -= weight * taps[i];
            }
        }
        float gain = 0;
        for (int i = 0; i < feedbackOrder; i++) {
            gain += feedbackTaps[i] * feedbackTaps[i];
        }
        feedbackGain = gain;
        return gain;
    }
}
