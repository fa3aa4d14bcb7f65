package intercom.codec.internal.perceptual;

/**
 * Finds the filter that makes a band's rounding noise least audible. That is linear prediction in disguise: with
 * audibility taken as a power spectrum, the prediction-error filter is the answer and its error is what is left to hear.
 */
final class NoiseShaper {
    /** Keeps the filter from piling noise more than 40 dB high in any cell. */
    private static final float WHITENING = 1e-4f;

    private final int order;
    private final float[][] cosines;
    private final float[] correlation;

    NoiseShaper(int cells, int order) {
        this.order = order;
        cosines = new float[order + 1][cells];
        correlation = new float[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            for (int cell = 0; cell < cells; cell++) {
                cosines[lag][cell] = (float) (Math.cos(Math.PI * lag * (cell + 0.5) / cells) / cells);
            }
        }
    }

    /** Finds the taps from the audibility of a unit of noise in each cell, and returns the mask in octaves. */
    float design(float[] audibility, float[] taps) {
        for (int lag = 0; lag <= order; lag++) {
            float sum = 0;
            for (int cell = 0; cell < audibility.length; cell++) {
                sum += cosines[lag][cell] * audibility[cell];
            }
            correlation[lag] = sum;
        }
        float audible = correlation[0] * (1 + WHITENING);
        for (int stage = 0; stage < order; stage++) {
            float unexplained = correlation[stage + 1];
            for (int i = 0; i < stage; i++) {
                unexplained += taps[i] * correlation[stage - i];
            }
            float reflection = -unexplained / audible;
            Predictor.extend(taps, stage, reflection);
            audible *= 1 - reflection * reflection;
        }
        return -Octaves.of(audible);
    }
}
