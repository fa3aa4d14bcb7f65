package intercom.codec.internal.perceptual;

import java.util.Arrays;

/** A short-time spectrum of one band for the masking model, in a few cells of equal width. No sound passes through it. */
final class PowerSpectrum {
    /** The window falls quickly at its end, so that it is centred near the tile being coded. */
    private static final float FALLING_SHARE = 0.25f;

    private final float[] window;
    private final int[] reversed;
    private final float[] cosines;
    private final float[] sines;
    private final float[] real;
    private final float[] imaginary;

    /** The length is a power of two, 4 at least. */
    PowerSpectrum(int length) {
        window = window(length);
        reversed = new int[length];
        Arrays.setAll(reversed, i -> Integer.reverse(i) >>> Integer.numberOfLeadingZeros(length - 1));
        cosines = new float[length];
        sines = new float[length];
        for (int half = 1; half < length; half *= 2) {
            for (int i = 0; i < half; i++) {
                cosines[half + i] = (float) Math.cos(Math.PI * i / half);
                sines[half + i] = (float) -Math.sin(Math.PI * i / half);
            }
        }
        real = new float[length];
        imaginary = new float[length];
    }

    private static float[] window(int length) {
        float[] window = new float[length];
        double peak = length * (1 - FALLING_SHARE);
        double energy = 0;
        for (int i = 0; i < length; i++) {
            double phase = Math.min((i + 0.5) / peak, (length - i - 0.5) / (length - peak));
            window[i] = (float) Math.pow(Math.sin(Math.PI / 2 * phase), 2);
            energy += window[i] * window[i];
        }
        for (int i = 0; i < length; i++) {
            window[i] /= (float) Math.sqrt(energy);
        }
        return window;
    }

    /** Fills the cells with the power per sample, averaged over the channels, of the latest samples. */
    void measure(float[] left, float[] right, float[] cells) {
        int length = window.length;
        for (int i = 0; i < length; i++) {
            real[reversed[i]] = window[i] * left[left.length - length + i];
            imaginary[reversed[i]] = window[i] * right[right.length - length + i];
        }
        // The total power is the same before the transform as after it, but for this factor.
        float scale = cells.length == 1 ? length : 1;
        if (cells.length > 1) {
            transformFours();
            combine();
        }
        int binsPerCell = length / 2 / cells.length;
        float below = power(0);
        for (int cell = 0, bin = 1; cell < cells.length; cell++) {
            float sum = 0;
            for (int i = 0; i < binsPerCell; i++, bin++) {
                float above = power(bin);
                sum += below + above;
                below = above;
            }
            cells[cell] = sum * scale / (8 * binsPerCell);
        }
    }

    /** With left as the real and right as the imaginary part, a bin and its mirror hold the power of both. */
    private float power(int bin) {
        int mirror = -bin & (real.length - 1);
        return real[bin] * real[bin]
                + imaginary[bin] * imaginary[bin]
                + real[mirror] * real[mirror]
                + imaginary[mirror] * imaginary[mirror];
    }

    /** The first two passes of a radix-2 FFT, which need no multiplication. */
    private void transformFours() {
        for (int i = 0; i + 3 < real.length; i += 4) {
            float realSum = real[i] + real[i + 1];
            float realDifference = real[i] - real[i + 1];
            float imaginarySum = imaginary[i] + imaginary[i + 1];
            float imaginaryDifference = imaginary[i] - imaginary[i + 1];
            float nextRealSum = real[i + 2] + real[i + 3];
            float nextRealDifference = real[i + 2] - real[i + 3];
            float nextImaginarySum = imaginary[i + 2] + imaginary[i + 3];
            float nextImaginaryDifference = imaginary[i + 2] - imaginary[i + 3];
            real[i] = realSum + nextRealSum;
            imaginary[i] = imaginarySum + nextImaginarySum;
            real[i + 1] = realDifference + nextImaginaryDifference;
            imaginary[i + 1] = imaginaryDifference - nextRealDifference;
            real[i + 2] = realSum - nextRealSum;
            imaginary[i + 2] = imaginarySum - nextImaginarySum;
            real[i + 3] = realDifference - nextImaginaryDifference;
            imaginary[i + 3] = imaginaryDifference + nextRealDifference;
        }
    }

    private void combine() {
        for (int half = 4; half < real.length; half *= 2) {
            for (int place = 0; place < half; place++) {
                float cos = cosines[half + place];
                float sin = sines[half + place];
                for (int low = place, high = place + half; high < real.length; low += 2 * half, high += 2 * half) {
                    float lowReal = real[low];
                    float lowImaginary = imaginary[low];
                    float turnedReal = real[high] * cos - imaginary[high] * sin;
                    float turnedImaginary = real[high] * sin + imaginary[high] * cos;
                    real[low] = lowReal + turnedReal;
                    imaginary[low] = lowImaginary + turnedImaginary;
                    real[high] = lowReal - turnedReal;
                    imaginary[high] = lowImaginary - turnedImaginary;
                }
            }
        }
    }
}
