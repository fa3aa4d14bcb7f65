package intercom.codec.internal.hearing;

import intercom.codec.BandSteps;
import intercom.codec.internal.perceptual.BandDetail;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.StereoPower;

/** What the encoder knows of a tile before it picks the step. Powers are in octaves, as in {@link Tile}. */
final class TilePlan {
    /** Of a channel with nothing to code. */
    private static final float NOTHING = -100;

    /** A loud tone may leave almost no residual, yet it lasts only while values keep its predictor ringing. */
    private static final float TRUSTED_OCTAVES = 8;

    final Tile tile;
    final BandDetail detail;
    final StereoPower signal = new StereoPower();
    final StereoPower residual = new StereoPower();

    /** The filter that gives the rounding errors the spectrum of what the sound hides. */
    final float[] shapingTaps = new float[Tile.MAX_ORDER];

    /** What prediction leaves of the main and the side channel. */
    final float[] residualOctaves = new float[2];

    /** The step that makes this tile's noise as audible as any other's, but for a gain common to all. */
    float maskOctaves;

    float predictorBits;

    private final float[] loudnessOctaves = new float[2];
    private float faintestOctaves;
    private boolean dropped;

    TilePlan(Tile tile, BandDetail detail) {
        this.tile = tile;
        this.detail = detail;
    }

    /** How many of the band's latest samples planning looks at. Tiles of one band differ in size by one at most. */
    int samplesStudied() {
        return Math.max(detail.window(), tile.size + 1 + detail.predictorOrder());
    }

    /** Says whether the rate leaves bits for describing noise in a channel that gets no values. */
    void affordNoise(boolean affordable) {
        int faintest = affordable && detail.fillsWithNoise() ? 1 : Tile.FIRST_CODED_LEVEL;
        faintestOctaves = (Tile.levelOctaves(faintest - 1) + Tile.levelOctaves(faintest)) / 2;
    }

    /** Applies one of the user's {@link BandSteps}. */
    void scaleNoise(double stepFactor) {
        dropped = stepFactor == BandSteps.DROP;
        if (stepFactor != 1 && !dropped) {
            maskOctaves += Octaves.ofStepFactor(stepFactor);
        }
    }

    void turn(int angle) {
        tile.angle = angle;
        for (int channel = 0; channel < 2; channel++) {
            int direction = angle + channel * Rotation.ANGLES / 2;
            residualOctaves[channel] = Octaves.of(residual.along(direction));
            float loudness = Math.max(residualOctaves[channel], Octaves.of(signal.along(direction)) - TRUSTED_OCTAVES);
            loudnessOctaves[channel] = dropped ? NOTHING : loudness;
        }
    }

    /** Whether a channel gets anything at the tile's step. */
    boolean isHeard(int channel) {
        return loudnessOctaves[channel] - Tile.stepOctaves(tile.step) >= faintestOctaves;
    }

    /** Tells, before any rounding, whether a channel gets values at the tile's step, noise of some level, or nothing. */
    int expectedLevel(int channel) {
        return isHeard(channel) ? Tile.levelOf(loudnessOctaves[channel] - Tile.stepOctaves(tile.step)) : 0;
    }
}
