package intercom.codec.internal.plain;

import intercom.codec.StereoMode;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;

/** Which bands of a chunk are coded as mid and side, and the transform between those and left and right. */
final class MidSide {
    private static final float NORM = (float) Math.sqrt(0.5);

    private final Bands bands;
    private final boolean integers;
    private final boolean[] chosen;

    /**
     * Prepares the orthonormal transform, which is {@code mst32} with its gain taken into the step, or else the
     * reversible one on integers.
     */
    MidSide(Bands bands, boolean integers) {
        this.bands = bands;
        this.integers = integers;
        this.chosen = new boolean[bands.count()];
    }

    /** Chooses for each band and transforms in place. Magnitudes below {@code floor} are taken to cost nothing. */
    void analyse(float[] left, float[] right, StereoMode mode, float floor) {
        for (int band = 0; band < chosen.length; band++) {
            chosen[band] = mode == StereoMode.AUTO ? isCheaper(left, right, band, floor) : mode != StereoMode.NONE;
            for (int i = bands.start(band); chosen[band] && i < bands.end(band); i++) {
                float side = left[i] - right[i];
                left[i] = integers ? right[i] + ((int) side >> 1) : (left[i] + right[i]) * NORM;
                right[i] = integers ? side : side * NORM;
            }
        }
    }

    void synthesise(float[] mid, float[] side) {
        for (int band = 0; band < chosen.length; band++) {
            for (int i = bands.start(band); chosen[band] && i < bands.end(band); i++) {
                float right = integers ? mid[i] - ((int) side[i] >> 1) : (mid[i] - side[i]) * NORM;
                mid[i] = integers ? right + side[i] : (mid[i] + side[i]) * NORM;
                side[i] = right;
            }
        }
    }

    /** Most bands follow the one below. */
    void write(RangeEncoder out) {
        for (int band = 0; band < chosen.length; band++) {
            out.rare(chosen[band] != (band == 0 || chosen[band - 1]));
        }
    }

    void read(RangeDecoder in) {
        for (int band = 0; band < chosen.length; band++) {
            chosen[band] = in.rare() != (band == 0 || chosen[band - 1]);
        }
    }

    /** A band costs the logarithm of its mean magnitude per coefficient. */
    private boolean isCheaper(float[] left, float[] right, int band, float floor) {
        float l = floor * bands.size(band);
        float r = l;
        float mid = l / NORM;
        float side = mid;
        for (int i = bands.start(band); i < bands.end(band); i++) {
            l += Math.abs(left[i]);
            r += Math.abs(right[i]);
            mid += Math.abs(left[i] + right[i]);
            side += Math.abs(left[i] - right[i]);
        }
        double savedBits = bands.size(band) * Math.log(2.0 * l * r / ((double) mid * side)) / Math.log(2);
        double switchingBits = 4;
        return savedBits + (band == 0 || chosen[band - 1] ? switchingBits : -switchingBits) > 0;
    }
}
