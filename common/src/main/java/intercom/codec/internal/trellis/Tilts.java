package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.Octaves;

/** The ways in which an excitation may rise or fall through a tile, so that noise does not run ahead of a sound. */
final class Tilts {
    /** From the start of a tile to its end. */
    private static final float[] OCTAVES = {-8.7f, -5.85f, -3.45f, -1.5f, 0, 1.5f, 3.45f, 5.85f, 8.7f};

    static final int COUNT = OCTAVES.length;
    static final int FLAT = COUNT / 2;

    private final float[][] envelopes;

    Tilts(int tileSize) {
        envelopes = new float[COUNT][tileSize];
        for (int tilt = 0; tilt < COUNT; tilt++) {
            float[] gains = envelopes[tilt];
            double energy = 0;
            for (int i = 0; i < tileSize; i++) {
                gains[i] = Octaves.power(OCTAVES[tilt] * ((i + 0.5f) / tileSize - 0.5f) / 2);
                energy += gains[i] * gains[i];
            }
            for (int i = 0; i < tileSize; i++) {
                gains[i] /= (float) Math.sqrt(energy / tileSize);
            }
        }
    }

    /** A gain for each sample. Their mean square is 1. */
    float[] envelope(int tilt) {
        return envelopes[tilt];
    }
}
