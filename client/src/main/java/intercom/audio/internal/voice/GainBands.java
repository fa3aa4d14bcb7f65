package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BINS;

/** The overlapping triangular bands in which sound is judged and turned down. They widen with frequency, as the ear's do. */
final class GainBands {
    private static final int[] CENTRE_BINS = {
        0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 21, 24, 27, 31, 36, 42, 49, 57, 66, 76, 88, 102, 120, 142, 168,
        196, 226, 256
    };

    static final int COUNT = CENTRE_BINS.length;

    private GainBands() {}

    /** Shares each bin's value between its two bands. */
    static void gather(float[] bins, float[] bands) {
        float carried = 0;
        for (int band = 0; band < COUNT - 1; band++) {
            int from = CENTRE_BINS[band];
            int width = CENTRE_BINS[band + 1] - from;
            float all = 0;
            float upper = 0;
            float place = 0;
            for (int k = from; k < from + width; k++) {
                all += bins[k];
                upper += place++ * bins[k];
            }
            upper /= width;
            bands[band] = carried + all - upper;
            carried = upper;
        }
        bands[COUNT - 1] = carried + bins[BINS - 1];
    }

    /** Joins the bands' values with straight lines. */
    static void spread(float[] bands, float[] bins) {
        for (int band = 0; band < COUNT - 1; band++) {
            float value = bands[band];
            float step = (bands[band + 1] - value) / (CENTRE_BINS[band + 1] - CENTRE_BINS[band]);
            for (int k = CENTRE_BINS[band]; k < CENTRE_BINS[band + 1]; k++) {
                bins[k] = value;
                value += step;
            }
        }
        bins[BINS - 1] = bands[COUNT - 1];
    }
}
