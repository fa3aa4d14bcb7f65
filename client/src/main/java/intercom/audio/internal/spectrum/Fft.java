package intercom.audio.internal.spectrum;

import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

/**
 * The Fourier transform of {@link Spectrum#SIZE} real samples, as a radix-4 transform of half as many complex ones. It
 * allocates nothing, and so serves one thread.
 */
public final class Fft {
    private static final float[] COS = new float[SIZE];
    private static final float[] SIN = new float[SIZE];

    /** Where the passes leave each frequency: at its number's base-4 digits in reverse. */
    private static final int[] PLACE = new int[BLOCK];

    static {
        for (int i = 0; i < SIZE; i++) {
            COS[i] = (float) StrictMath.cos(2 * Math.PI * i / SIZE);
            SIN[i] = (float) StrictMath.sin(2 * Math.PI * i / SIZE);
        }
        for (int i = 0; i < BLOCK; i++) {
            for (int rest = i, weight = BLOCK / 4; weight > 0; rest /= 4, weight /= 4) {
                PLACE[i] += rest % 4 * weight;
            }
        }
    }

    private final float[] evens = new float[BLOCK];
    private final float[] odds = new float[BLOCK];

    public void forward(float[] sound, Spectrum out) {
        float[] re = evens;
        float[] im = odds;
        for (int i = 0; i < BLOCK; i++) {
            re[i] = sound[2 * i];
            im[i] = sound[2 * i + 1];
        }
        transform(re, im);
        float[] outRe = out.re;
        float[] outIm = out.im;
        for (int k = 0; k <= BLOCK / 2; k++) {
            int low = PLACE[k];
            int high = PLACE[(BLOCK - k) & (BLOCK - 1)];
            float evenRe = 0.5f * (re[low] + re[high]);
            float evenIm = 0.5f * (im[low] - im[high]);
            float oddRe = 0.5f * (im[low] + im[high]);
            float oddIm = 0.5f * (re[high] - re[low]);
            float turnedRe = oddRe * COS[k] + oddIm * SIN[k];
            float turnedIm = oddIm * COS[k] - oddRe * SIN[k];
            outRe[k] = evenRe + turnedRe;
            outIm[k] = evenIm + turnedIm;
            outRe[BLOCK - k] = evenRe - turnedRe;
            outIm[BLOCK - k] = turnedIm - evenIm;
        }
    }

    public void inverse(Spectrum in, float[] sound) {
        float[] re = evens;
        float[] im = odds;
        float[] inRe = in.re;
        float[] inIm = in.im;
        for (int k = BLOCK / 2; k >= 0; k--) {
            int high = BLOCK - k;
            float evenRe = inRe[k] + inRe[high];
            float evenIm = inIm[k] - inIm[high];
            float turnedRe = inRe[k] - inRe[high];
            float turnedIm = inIm[k] + inIm[high];
            float oddRe = turnedRe * COS[k] - turnedIm * SIN[k];
            float oddIm = turnedIm * COS[k] + turnedRe * SIN[k];
            re[high & (BLOCK - 1)] = evenRe + oddIm;
            im[high & (BLOCK - 1)] = oddRe - evenIm;
            re[k] = evenRe - oddIm;
            im[k] = evenIm + oddRe;
        }
        // Swapping the real and imaginary parts runs the transform backwards.
        transform(im, re);
        for (int i = 0; i < BLOCK; i++) {
            int place = PLACE[i];
            sound[2 * i] = re[place] * (1f / SIZE);
            sound[2 * i + 1] = im[place] * (1f / SIZE);
        }
    }

    private static void transform(float[] re, float[] im) {
        for (int quarter = BLOCK / 4; quarter > 1; quarter /= 4) {
            for (int first = 0; first < quarter; first++) {
                butterflies(re, im, first, quarter);
            }
        }
        lastButterflies(re, im);
    }

    /** All those of one pass that turn by the same angles. */
    private static void butterflies(float[] re, float[] im, int first, int quarter) {
        int angle = first * (SIZE / 4 / quarter);
        float cos1 = COS[angle];
        float sin1 = SIN[angle];
        float cos2 = COS[2 * angle];
        float sin2 = SIN[2 * angle];
        float cos3 = COS[3 * angle];
        float sin3 = SIN[3 * angle];
        for (int a = first; a < BLOCK; a += 4 * quarter) {
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            float evenSumRe = re[a] + re[c];
            float evenGapRe = re[a] - re[c];
            float oddSumRe = re[b] + re[d];
            float oddGapRe = re[b] - re[d];
            float evenSumIm = im[a] + im[c];
            float evenGapIm = im[a] - im[c];
            float oddSumIm = im[b] + im[d];
            float oddGapIm = im[b] - im[d];
            re[a] = evenSumRe + oddSumRe;
            im[a] = evenSumIm + oddSumIm;
            float x = evenSumRe - oddSumRe;
            float y = evenSumIm - oddSumIm;
            re[c] = x * cos2 + y * sin2;
            im[c] = y * cos2 - x * sin2;
            x = evenGapRe + oddGapIm;
            y = evenGapIm - oddGapRe;
            re[b] = x * cos1 + y * sin1;
            im[b] = y * cos1 - x * sin1;
            x = evenGapRe - oddGapIm;
            y = evenGapIm + oddGapRe;
            re[d] = x * cos3 + y * sin3;
            im[d] = y * cos3 - x * sin3;
        }
    }

    /** The last pass turns nothing. */
    private static void lastButterflies(float[] re, float[] im) {
        for (int a = 0; a < BLOCK; a += 4) {
            float evenSumRe = re[a] + re[a + 2];
            float evenGapRe = re[a] - re[a + 2];
            float oddSumRe = re[a + 1] + re[a + 3];
            float oddGapRe = re[a + 1] - re[a + 3];
            float evenSumIm = im[a] + im[a + 2];
            float evenGapIm = im[a] - im[a + 2];
            float oddSumIm = im[a + 1] + im[a + 3];
            float oddGapIm = im[a + 1] - im[a + 3];
            re[a] = evenSumRe + oddSumRe;
            im[a] = evenSumIm + oddSumIm;
            re[a + 1] = evenGapRe + oddGapIm;
            im[a + 1] = evenGapIm - oddGapRe;
            re[a + 2] = evenSumRe - oddSumRe;
            im[a + 2] = evenSumIm - oddSumIm;
            re[a + 3] = evenGapRe - oddGapIm;
            im[a + 3] = evenGapIm + oddGapRe;
        }
    }
}
