package intercom.codec.internal.plain;

import intercom.codec.BandSteps;
import intercom.codec.internal.coder.StepFactors;
import intercom.codec.internal.entropy.EntropyCoder;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/**
 * A uniform quantiser with a dead zone. Steps lie on a logarithmic grid and are named by their index on it; a band's
 * step is the base step, moved by the band's offset and divided by its gain.
 */
final class Quantiser {
    static final int STEPS_PER_OCTAVE = 16;

    /** The index of a step of 1. The finest step is 1/64 and the coarsest about a million. */
    static final int UNIT_STEP = 6 * STEPS_PER_OCTAVE;

    static final int STEP_COUNT = UNIT_STEP + 20 * STEPS_PER_OCTAVE;

    /** Up to this many steps a value becomes 0. */
    private static final float DEAD_ZONE = 0.62f;

    private static final float[] STEPS = new float[STEP_COUNT];

    static {
        for (int index = 0; index < STEP_COUNT; index++) {
            STEPS[index] = (float) StrictMath.pow(2, (double) (index - UNIT_STEP) / STEPS_PER_OCTAVE);
        }
    }

    private final Bands bands;
    private final double[] gains;
    private final int[] offsets;

    Quantiser(Bands bands) {
        this.bands = bands;
        this.gains = bands.gains();
        this.offsets = new int[bands.count()];
    }

    static int indexOf(double step) {
        return bounded(UNIT_STEP + offsetOf(step));
    }

    static float stepOf(int index) {
        return STEPS[bounded(index)];
    }

    /** Sets the bands' offsets from the user's factors, and clears the bands that are dropped. */
    void weigh(BandSteps bandSteps, float[] first, float[] second) {
        for (int band = 0; band < offsets.length; band++) {
            double factor = StepFactors.of(bandSteps, band);
            boolean dropped = factor == BandSteps.DROP;
            offsets[band] = dropped ? 0 : offsetOf(factor);
            if (dropped) {
                Arrays.fill(first, bands.start(band), bands.end(band), 0);
                Arrays.fill(second, bands.start(band), bands.end(band), 0);
            }
        }
    }

    void quantise(float[] coefficients, int base, int[] values) {
        for (int band = 0; band < offsets.length; band++) {
            float perStep = 1 / step(base, band);
            for (int i = bands.start(band); i < bands.end(band); i++) {
                float steps = Math.abs(coefficients[i]) * perStep;
                int magnitude =
                        Math.min((int) (steps + (steps < 1 ? 1 - DEAD_ZONE : 0.5f)), EntropyCoder.MAX_MAGNITUDE);
                values[i] = coefficients[i] < 0 ? -magnitude : magnitude;
            }
        }
    }

    void restore(int[] values, int base, float[] coefficients) {
        for (int band = 0; band < offsets.length; band++) {
            float step = step(base, band);
            for (int i = bands.start(band); i < bands.end(band); i++) {
                coefficients[i] = values[i] * step;
            }
        }
    }

    void writeOffsets(RangeEncoder out) {
        int all = 0;
        for (int offset : offsets) {
            all |= offset;
        }
        out.rare(all != 0);
        for (int band = 0; all != 0 && band < offsets.length; band++) {
            out.golomb(EntropyCoder.zigzag(offsets[band] - (band == 0 ? 0 : offsets[band - 1])));
        }
    }

    void readOffsets(RangeDecoder in) {
        boolean any = in.rare();
        for (int band = 0; band < offsets.length; band++) {
            offsets[band] = any ? (band == 0 ? 0 : offsets[band - 1]) + EntropyCoder.unzigzag(in.golomb()) : 0;
        }
    }

    private float step(int base, int band) {
        return (float) (stepOf(base + offsets[band]) / gains[band]);
    }

    private static int offsetOf(double factor) {
        return (int) Math.round(STEPS_PER_OCTAVE * Math.log(factor) / Math.log(2));
    }

    private static int bounded(int index) {
        return Math.max(0, Math.min(STEP_COUNT - 1, index));
    }
}
