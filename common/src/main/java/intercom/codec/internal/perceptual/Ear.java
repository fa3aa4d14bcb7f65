package intercom.codec.internal.perceptual;

/** Curves of human hearing: the Bark scale, and Terhardt's threshold split into outer ear and inner noise. */
public final class Ear {
    public static final double HIGHEST_HZ = 20_000;

    /** The inner ear's noise as power per Bark, if a full-scale tone is played at about 92 dB SPL. */
    private static final float NOISE_PER_BARK = 28_800;

    /** Listeners differ, and so do their volume controls, so no frequency counts for less than this. */
    private static final float MOST_LOSS_DB = 30;

    private Ear() {}

    static double bark(double hz) {
        double x = hz / 650;
        return 7 * Math.log(x + Math.sqrt(x * x + 1));
    }

    /** The share of power that passes the outer and middle ear. */
    static double passes(double hz) {
        double khz = Math.max(hz, 40) / 1000;
        double resonanceDb = 6.5 * Math.exp(-0.6 * (khz - 3.3) * (khz - 3.3));
        return power(Math.max(-MOST_LOSS_DB, resonanceDb - 2.184 * Math.pow(khz, -0.8) - Math.pow(khz, 3.6) / 1000));
    }

    static double innerNoise(double hz) {
        return NOISE_PER_BARK * power(1.456 * Math.pow(Math.max(hz, 80) / 1000, -0.8));
    }

    static double power(double db) {
        return Math.pow(10, db / 10);
    }
}
