package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.PredictedTile;
import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;
import intercom.wavelet.Bands;
import java.util.Arrays;

/**
 * A predictor that encoder and decoder both learn from a band's decoded sound, so that it costs no bits however long it
 * is. It is a lattice that runs on from chunk to chunk, with each stage fitted by Burg's method to a fading past. Both
 * ends must get the same taps, so every constant and the order of every sum here are part of the format.
 */
final class BackwardPredictor {
    /** For each eighth of the spectrum. */
    private static final int[] STAGES = {56, 32, 16, 0, 0, 0, 0, 0};

    /** The past fades by a factor of e in so many frames. */
    private static final double MEMORY_FRAMES = 1500;

    /** As {@link Predictor}'s, but far less, since the sharp resonances are what this predictor is for. */
    private static final float DAMPING = 0.999f;

    /** Once it has heard other sound than the encoder's did, its errors would grow without this much. */
    private static final float ASTRAY_DAMPING = 0.99f;

    /** 0 if the band has no such predictor. */
    final int order;

    /** As {@link Predictor#taps}. */
    final float[] taps;

    /** About how much louder white noise comes out than it went in. */
    float powerGain = 1;

    private final int start;
    private final float fading;
    private final float[] products;
    private final float[] energies;

    /** Each stage's last backward error, of left and right in turn. */
    private final float[] lates;

    // The chunk's errors, left and right in turn. The backward ones are kept a sample late, ready for the next stage.
    private final float[] forward;
    private final float[] backward;

    BackwardPredictor(Bands bands, int band, boolean exists) {
        int size = bands.size(band);
        int most = STAGES[8 * bands.start(band) / bands.coefficients()];
        order = exists ? Math.min(most, most * 8 * size / bands.coefficients()) & -4 : 0;
        start = bands.start(band);
        fading = (float) StrictMath.exp(-bands.coefficients() / MEMORY_FRAMES);
        taps = new float[Math.max(4, order)];
        products = new float[order];
        energies = new float[order];
        lates = new float[2 * order];
        forward = new float[order == 0 ? 0 : 2 * size];
        backward = new float[forward.length];
    }

    /** Notes a tile that has just been decoded into a history. */
    void hear(PredictedTile tile, BandHistory history) {
        float cos = Rotation.cos(history.angle());
        float sin = Rotation.sin(history.angle());
        for (int i = 0, at = 2 * (tile.start - start); i < tile.size && order > 0; i++, at += 2) {
            float main = history.main[BandHistory.NOW + i];
            float side = history.side[BandHistory.NOW + i];
            forward[at] = cos * main - sin * side;
            forward[at + 1] = sin * main + cos * side;
        }
    }

    void hearSilence(PredictedTile tile) {
        if (order > 0) {
            Arrays.fill(forward, 2 * (tile.start - start), 2 * (tile.end() - start), 0);
        }
    }

    /**
     * Learns from the chunk that it has heard, for the next.
     *
     * @param astray whether a payload has been missed since the last restart
     */
    void learn(boolean astray) {
        System.arraycopy(forward, 0, backward, 0, forward.length);
        float reflection = 0;
        float unexplained = 1;
        for (int stage = 0; stage < order; stage++) {
            reflection = fit(stage, reflection);
            Predictor.extend(taps, stage, reflection);
            unexplained *= 1 - reflection * reflection;
        }
        powerGain = 1 / (unexplained + 1e-6f);
        float weight = -1;
        for (int i = 0; i < order; i++) {
            weight *= astray ? ASTRAY_DAMPING : DAMPING;
            taps[i] *= weight;
        }
    }

    /** Passes the errors through the stage before, and returns the reflection coefficient that then suits this one. */
    private float fit(int stage, float before) {
        float[] forwards = forward;
        float[] backwards = backward;
        float leftLate = lates[2 * stage];
        float rightLate = lates[2 * stage + 1];
        float product = 0;
        float energy = 1;
        for (int i = 0; i < forwards.length - 1; i += 2) {
            float leftForward = forwards[i];
            float rightForward = forwards[i + 1];
            float leftBackward = backwards[i];
            float rightBackward = backwards[i + 1];
            float left = leftForward + before * leftBackward;
            float right = rightForward + before * rightBackward;
            forwards[i] = left;
            forwards[i + 1] = right;
            backwards[i] = leftLate;
            backwards[i + 1] = rightLate;
            product += left * leftLate + right * rightLate;
            energy += (left * left + right * right) + (leftLate * leftLate + rightLate * rightLate);
            leftLate = leftBackward + before * leftForward;
            rightLate = rightBackward + before * rightForward;
        }
        lates[2 * stage] = leftLate;
        lates[2 * stage + 1] = rightLate;
        products[stage] = fading * products[stage] + product;
        energies[stage] = fading * energies[stage] + energy;
        // Only malformed payloads can overflow the sums.
        return energies[stage] < Float.MAX_VALUE ? -2 * products[stage] / energies[stage] : 0;
    }

    void clear() {
        Arrays.fill(taps, 0);
        Arrays.fill(products, 0);
        Arrays.fill(energies, 0);
        Arrays.fill(lates, 0);
        powerGain = 1;
    }
}
