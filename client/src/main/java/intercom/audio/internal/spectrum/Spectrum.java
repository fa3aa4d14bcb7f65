package intercom.audio.internal.spectrum;

import intercom.audio.Sound;
import java.util.Arrays;

/** The spectrum of two blocks of sound, from 0 Hz to half the sample rate in steps of 93.75 Hz. */
public final class Spectrum {
    /** 5.3 ms. Everything learns and decides once a block, but no sound waits for its block to fill. */
    public static final int BLOCK = 256;

    public static final int SIZE = 2 * BLOCK;
    public static final int BINS = BLOCK + 1;
    public static final int BLOCKS_PER_SECOND = Sound.RATE / BLOCK;

    public final float[] re = new float[BINS];
    public final float[] im = new float[BINS];

    public float power(int bin) {
        return re[bin] * re[bin] + im[bin] * im[bin];
    }

    public void clear() {
        clearFrom(0);
    }

    public void clearFrom(int bin) {
        Arrays.fill(re, bin, BINS, 0);
        Arrays.fill(im, bin, BINS, 0);
    }

    /** Becomes what the other would be under a Hann window, which mixes each bin with its two neighbours. */
    public void setToHann(Spectrum plain, int bins) {
        float[] plainRe = plain.re;
        float[] plainIm = plain.im;
        re[0] = 0.5f * (plainRe[0] - plainRe[1]);
        im[0] = 0;
        for (int k = 1; k < Math.min(bins, BLOCK); k++) {
            re[k] = 0.5f * plainRe[k] - 0.25f * (plainRe[k - 1] + plainRe[k + 1]);
            im[k] = 0.5f * plainIm[k] - 0.25f * (plainIm[k - 1] + plainIm[k + 1]);
        }
    }
}
