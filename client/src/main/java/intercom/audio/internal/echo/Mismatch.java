package intercom.audio.internal.echo;

import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.spectrum.Spectrum;

/**
 * How the real echo differs from the predicted one as a whole: by being louder, or sooner. A near voice has nothing in
 * common with the prediction, so it shows in neither. Each comes with its weight, which is one over its variance.
 */
final class Mismatch {
    /** Up to 8 kHz. */
    private static final int BINS = 86;

    /** What the window leaves of a power. */
    private static final float WINDOWED = 0.375f;

    private static final float SMOOTHING = 0.3f;
    private static final float LEAST_POWER = 1e-8f;

    float louderSum;
    float louderWeight;
    float soonerSum;
    float soonerWeight;

    void clear() {
        louderSum = 0;
        louderWeight = 0;
        soonerSum = 0;
        soonerWeight = 0;
    }

    /**
     * Takes the spectra of one block after a block of zeros. They get a Hann window over that block here, or a strong
     * harmonic would leak into every bin, and all would seem to agree.
     *
     * @param errorPower the caller's memory of that windowed error's power
     */
    void add(Spectrum error, Spectrum echo, float[] doubt, float[] errorPower) {
        for (int k = 2; k < BINS; k++) {
            float errorRe = windowed(error.re, k);
            float errorIm = windowed(error.im, k);
            float echoRe = windowed(echo.re, k);
            float echoIm = windowed(echo.im, k);
            errorPower[k] += SMOOTHING * (errorRe * errorRe + errorIm * errorIm + LEAST_POWER - errorPower[k]);
            float trust = 1 / (errorPower[k] + WINDOWED * doubt[k]);
            float radiansPerFrame = k * (float) (2 * Math.PI / SIZE);
            float weight = (echoRe * echoRe + echoIm * echoIm) * trust;
            louderSum += (errorRe * echoRe + errorIm * echoIm) * trust;
            louderWeight += weight;
            soonerSum += radiansPerFrame * (errorIm * echoRe - errorRe * echoIm) * trust;
            soonerWeight += radiansPerFrame * radiansPerFrame * weight;
        }
    }

    private static float windowed(float[] bins, int k) {
        return 0.5f * bins[k] - 0.25f * (bins[k - 2] + bins[k + 2]);
    }
}
