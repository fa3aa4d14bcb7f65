package intercom.codec.internal.plain;

import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;

/**
 * Exact linear prediction within each band of one payload, which removes the tilt and the tones that so few bands
 * leave. A band's first values are predicted at rising order, so nothing of earlier payloads is needed.
 */
final class BandPredictor {
    private static final int MAX_ORDER = 12;

    /** Reflection coefficients are sent as arcsines, in up to so many steps either side of 0. */
    private static final int STEPS = 12;

    private static final double[] REFLECTIONS = new double[2 * STEPS + 1];
    private static final double BITS_PER_ORDER = Math.log(REFLECTIONS.length) / Math.log(2);

    /** No integer transform of 16-bit sound comes near this, and a float holds all integers up to twice as much. */
    private static final int MAX_PREDICTION = 1 << 23;

    static {
        for (int i = 0; i < REFLECTIONS.length; i++) {
            REFLECTIONS[i] = StrictMath.sin(Math.PI * (i - STEPS) / REFLECTIONS.length);
        }
    }

    private final Bands bands;
    private final int[][] orders;
    private final int[][][] reflections;
    private final double[] taps = new double[MAX_ORDER];
    private final float[] forward;
    private final float[] backward;

    BandPredictor(Bands bands) {
        this.bands = bands;
        orders = new int[2][bands.count()];
        reflections = new int[2][bands.count()][MAX_ORDER];
        forward = new float[bands.coefficients()];
        backward = new float[bands.coefficients()];
    }

    /** Fits and writes a predictor for each band of a channel, and gives what they fail to predict. */
    void subtract(float[] values, int channel, int[] residuals, RangeEncoder out) {
        for (int band = 0; band < bands.count(); band++) {
            int[] chosen = reflections[channel][band];
            int order = fit(values, band, chosen);
            orders[channel][band] = order;
            out.uniform(order, mostOrder(band) + 1);
            for (int i = 0; i < order; i++) {
                out.uniform(chosen[i], REFLECTIONS.length);
            }
            for (int i = bands.start(band); i < bands.end(band); i++) {
                residuals[i] = (int) values[i] - predict(values, i, channel, band);
            }
        }
    }

    void read(int channel, RangeDecoder in) {
        for (int band = 0; band < bands.count(); band++) {
            orders[channel][band] = in.uniform(mostOrder(band) + 1);
            for (int i = 0; i < orders[channel][band]; i++) {
                reflections[channel][band][i] = in.uniform(REFLECTIONS.length);
            }
        }
    }

    void add(int[] residuals, int channel, float[] values) {
        for (int band = 0; band < bands.count(); band++) {
            for (int i = bands.start(band); i < bands.end(band); i++) {
                values[i] = (float) (residuals[i] + predict(values, i, channel, band));
            }
        }
    }

    private int mostOrder(int band) {
        return Math.min(MAX_ORDER, bands.size(band) / 4);
    }

    /** Call it for each value of a band in turn. */
    private int predict(float[] values, int at, int channel, int band) {
        int known = at - bands.start(band);
        int order = Math.min(known, orders[channel][band]);
        if (order == known && order > 0) {
            raiseOrder(order, REFLECTIONS[reflections[channel][band][order - 1]]);
        }
        double sum = 0;
        for (int i = 0; i < order; i++) {
            sum += taps[i] * values[at - 1 - i];
        }
        return Math.max(-MAX_PREDICTION, Math.min(MAX_PREDICTION, (int) Math.rint(sum)));
    }

    /** One step of the Levinson recursion. */
    private void raiseOrder(int order, double reflection) {
        for (int i = 0, j = order - 2; i <= j; i++, j--) {
            double early = taps[i];
            double late = taps[j];
            taps[i] = early - reflection * late;
            taps[j] = late - reflection * early;
        }
        taps[order - 1] = reflection;
    }

    /** Burg's method, with each reflection rounded before the next is found. Returns the order that saves most bits. */
    private int fit(float[] values, int band, int[] chosen) {
        int size = bands.size(band);
        System.arraycopy(values, bands.start(band), forward, 0, size);
        System.arraycopy(values, bands.start(band), backward, 0, size);
        int best = 0;
        double saved = 0;
        double mostSaved = 0;
        for (int order = 1; order <= mostOrder(band); order++) {
            double cross = 0;
            double energy = size * 0.2;
            for (int i = order; i < size; i++) {
                cross += 2 * forward[i] * backward[i - 1];
                energy += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
            }
            double ideal = Math.max(-1, Math.min(1, cross / energy));
            int steps = (int) Math.rint(Math.asin(ideal) * REFLECTIONS.length / Math.PI);
            chosen[order - 1] = STEPS + Math.max(-STEPS, Math.min(STEPS, steps));
            float reflection = (float) REFLECTIONS[chosen[order - 1]];
            for (int i = size - 1; i >= order; i--) {
                backward[i] = backward[i - 1] - reflection * forward[i];
                forward[i] -= reflection * backward[i - 1];
            }
            double kept = 1 - 2 * reflection * ideal + reflection * reflection;
            saved -= (size - order) * Math.log(kept) / Math.log(4) + BITS_PER_ORDER;
            if (saved > mostSaved) {
                mostSaved = saved;
                best = order;
            }
        }
        return best;
    }
}
