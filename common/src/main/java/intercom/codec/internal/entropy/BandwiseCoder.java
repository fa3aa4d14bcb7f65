package intercom.codec.internal.entropy;

import intercom.wavelet.Bands;
import java.util.Arrays;

/** Sends each band's rough mean magnitude, then its values with that as their prior. A band of zeros is skipped. */
final class BandwiseCoder implements EntropyCoder {
    /** Codes the values of one band, whose mean magnitude is about {@code mean} in fixed point. */
    interface Values {
        void write(int[] values, int from, int to, long mean, RangeEncoder out);

        void read(RangeDecoder in, int[] values, int from, int to, long mean);

        /** Forgets what earlier payloads taught it. */
        default void reset() {}
    }

    /** A scale counts octaves, and 0 marks a band of zeros. This one is a mean magnitude of 1. */
    private static final int UNIT_SCALE = 5;

    private static final int MAX_SCALE = UNIT_SCALE + 28;
    private static final MagnitudeModel FIRST_SCALE = MagnitudeModel.forMean(4 * MagnitudeModel.ONE);
    private static final MagnitudeModel SCALE_CHANGE = MagnitudeModel.forMean(MagnitudeModel.ONE);

    private final Bands bands;
    private final Values coder;

    BandwiseCoder(Bands bands, Values coder) {
        this.bands = bands;
        this.coder = coder;
    }

    @Override
    public void write(int[][] channels, RangeEncoder out, int[] bandBits) {
        Arrays.fill(bandBits, 0);
        coder.reset();
        for (int[] values : channels) {
            int used = usedBands(values);
            out.uniform(used, bands.count() + 1);
            int expected = 2 * UNIT_SCALE;
            for (int band = 0; band < used; band++) {
                int before = out.bitCount();
                int scale = scale(values, band);
                (band == 0 ? FIRST_SCALE : SCALE_CHANGE).write(scale - expected, out);
                if (scale > 0) {
                    coder.write(values, bands.start(band), bands.end(band), mean(scale), out);
                }
                expected = scale - 1;
                bandBits[band] += out.bitCount() - before;
            }
        }
    }

    @Override
    public boolean read(RangeDecoder in, int[][] channels, int[] bandBits) {
        Arrays.fill(bandBits, 0);
        coder.reset();
        for (int[] values : channels) {
            Arrays.fill(values, 0);
            int used = in.uniform(bands.count() + 1);
            int expected = 2 * UNIT_SCALE;
            for (int band = 0; band < used; band++) {
                int before = in.bitCount();
                int scale = expected + (band == 0 ? FIRST_SCALE : SCALE_CHANGE).read(in);
                if (scale < 0 || scale > MAX_SCALE) {
                    return false;
                }
                if (scale > 0) {
                    coder.read(in, values, bands.start(band), bands.end(band), mean(scale));
                }
                expected = scale - 1;
                bandBits[band] += in.bitCount() - before;
            }
        }
        return true;
    }

    private int usedBands(int[] values) {
        int used = bands.count();
        while (used > 0 && scale(values, used - 1) == 0) {
            used--;
        }
        return used;
    }

    private int scale(int[] values, int band) {
        long sum = 0;
        for (int i = bands.start(band); i < bands.end(band); i++) {
            sum += Math.abs(values[i]);
        }
        return sum == 0 ? 0 : Math.max(1, UNIT_SCALE + Math.getExponent(Math.sqrt(2) * sum / bands.size(band)));
    }

    private static long mean(int scale) {
        return MagnitudeModel.ONE << scale >> UNIT_SCALE;
    }
}
