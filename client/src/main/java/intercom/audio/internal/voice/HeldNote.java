package intercom.audio.internal.voice;

import intercom.audio.Sound;

/** Tells a held note or chord from noise, which is as steady: a note repeats itself. It judges each tenth of a second. */
final class HeldNote {
    /** Only every thirteenth sample is kept. That shifts high notes, which still repeat. */
    private static final int STRIDE = 13;

    private static final int SAMPLES = Sound.RATE / 10 / STRIDE;

    /** From 10 to 50 ms, which holds a whole number of any note's periods, and in which rumble forgets itself. */
    private static final int LEAST_LAG = SAMPLES / 10;

    private static final int MOST_LAG = SAMPLES / 2;
    private static final double LEAST_LIKENESS = 0.7;

    /** Noise repeats itself by chance now and then. */
    private static final int LEAST_STRETCHES = 3;

    /** Mean square of -40 dBFS. A fainter tone is taken for a hum. */
    private static final double LEAST_POWER = 1.07e5;

    private final double[] samples = new double[SAMPLES];
    private int frames;
    private double energy;
    private int stretchesInARow;

    boolean sounds() {
        return stretchesInARow == LEAST_STRETCHES;
    }

    void add(double sample) {
        if (frames % STRIDE == 0) {
            samples[frames / STRIDE] = sample;
        }
        energy += sample * sample;
        if (++frames == STRIDE * SAMPLES) {
            boolean note = energy / frames > LEAST_POWER && repeats();
            stretchesInARow = note ? Math.min(LEAST_STRETCHES, stretchesInARow + 1) : 0;
            frames = 0;
            energy = 0;
        }
    }

    private boolean repeats() {
        for (int lag = LEAST_LAG; lag <= MOST_LAG; lag++) {
            double shared = 0;
            double both = 0;
            for (int i = MOST_LAG; i < SAMPLES; i++) {
                shared += samples[i] * samples[i - lag];
                both += samples[i] * samples[i] + samples[i - lag] * samples[i - lag];
            }
            if (2 * shared > LEAST_LIKENESS * both) {
                return true;
            }
        }
        return false;
    }
}
