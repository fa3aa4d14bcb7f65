package intercom.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * Designs the low-pass filters that find a sound between its frames.
 *
 * <p>A table has a filter for each of {@code steps + 1} evenly spaced times from one frame to the next, both included.
 * Each filter has {@code 2 * reachFrames} taps, and the first of those two frames meets tap {@code reachFrames - 1}.
 */
public final class WindowedSinc {
    private WindowedSinc() {}

    /** Passes the whole band, so that on a frame it gives that frame exactly. */
    public static float[][] blackman(int reachFrames, int steps) {
        return table(reachFrames, steps, 1, time -> {
            double angle = Math.PI * time / reachFrames;
            return 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
        });
    }

    /**
     * Stops what a lower rate cannot carry.
     *
     * @param cutoff the half-amplitude frequency, as a share of the Nyquist frequency
     * @param beta the higher, the deeper the stop band and the wider the slope down to it
     */
    public static float[][] kaiser(int reachFrames, int steps, double cutoff, double beta) {
        double scale = cutoff / besselI0(beta);
        return table(
                reachFrames,
                steps,
                cutoff,
                time -> scale * besselI0(beta * Math.sqrt(1 - time * time / reachFrames / reachFrames)));
    }

    private static float[][] table(int reachFrames, int steps, double cutoff, DoubleUnaryOperator window) {
        float[][] filters = new float[steps + 1][2 * reachFrames];
        for (int step = 0; step <= steps; step++) {
            for (int tap = 0; tap < 2 * reachFrames; tap++) {
                double time = tap - (reachFrames - 1) - (double) step / steps;
                double angle = Math.PI * cutoff * time;
                filters[step][tap] = (float) (window.applyAsDouble(time) * (angle == 0 ? 1 : Math.sin(angle) / angle));
            }
        }
        return filters;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-10 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
