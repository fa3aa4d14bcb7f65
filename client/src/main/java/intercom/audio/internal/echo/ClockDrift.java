package intercom.audio.internal.echo;

/**
 * Follows the loudspeaker's clock from the microphone's: a Kalman filter on the echo's timing and the rate at which it
 * changes. Left alone, 100 ppm turns the echo's phase at 4 kHz by half a cycle in little over a second.
 */
final class ClockDrift {
    /**
     * Variances, in frames and blocks. The room's filter takes up part of any slip, so the rate must never become sure of
     * itself, and what is measured counts double.
     */
    private static final double FIRST_RATE_VARIANCE = 2e-5;

    private static final double RATE_WANDER = 2e-7;
    private static final double TIMING_WANDER = 1e-4;
    private static final double BELIEF = 2;

    /** 2000 ppm. */
    private static final double MOST_RATE = 0.5;

    private double rate;
    private double timingVariance;
    private double covariance;
    private double rateVariance = FIRST_RATE_VARIANCE;

    /** The room is being learnt anew, from the present timing. The clocks are probably the same ones. */
    void restart() {
        timingVariance = 0;
        covariance = 0;
        rateVariance = FIRST_RATE_VARIANCE;
    }

    /** By how many frames more than a block the played sound moves on. */
    double step(Mismatch mismatch) {
        double weight = BELIEF * mismatch.soonerWeight;
        double share = 1 / (1 + weight * timingVariance);
        double surprise = BELIEF * mismatch.soonerSum * share;
        double correction = timingVariance * surprise;
        rate = Math.max(-MOST_RATE, Math.min(MOST_RATE, rate + covariance * surprise));
        rateVariance -= covariance * covariance * weight * share;
        covariance *= share;
        timingVariance *= share;
        if (timingVariance < 1) {
            timingVariance += 2 * covariance + rateVariance + TIMING_WANDER;
            covariance += rateVariance;
            rateVariance += RATE_WANDER;
        }
        return correction + rate;
    }
}
