package intercom.audio;

import java.util.Random;

/** A slightly distorting loudspeaker in a seeded room that decays by 60 dB in 0.35 s, as a few hundred reflections. */
public final class MadeUpRoom {
    private static final int REFLECTIONS = 300;
    private static final int TAIL_FRAMES = Signals.frame(0.3);

    private final int[] lags = new int[REFLECTIONS];
    private final float[] gains = new float[REFLECTIONS];

    /** The echo is this much louder than what is played. */
    public MadeUpRoom(int seed, double delayMs, double gainDb) {
        Random random = new Random(seed);
        double energy = 0;
        for (int i = 0; i < REFLECTIONS; i++) {
            int late = i == 0 ? 0 : random.nextInt(50, TAIL_FRAMES);
            lags[i] = Signals.frame(delayMs / 1000) + late;
            gains[i] = i == 0
                    ? 1
                    : (float) (0.14 * random.nextGaussian() * Math.pow(10, -3.0 * late / Signals.frame(0.35)));
            energy += gains[i] * gains[i];
        }
        for (int i = 0; i < REFLECTIONS; i++) {
            gains[i] *= (float) (Math.pow(10, gainDb / 20) / Math.sqrt(energy));
        }
    }

    public float[] echoOf(float[] played) {
        float[] echo = new float[played.length];
        addEcho(played, 0, played.length, echo);
        return echo;
    }

    /** Adds the whole echo of a part of the played sound. */
    public void addEcho(float[] played, int from, int to, float[] heard) {
        float[] sound = new float[to - from];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (float) Math.tanh(1.5 * played[from + i]) / 1.5f;
        }
        for (int tap = 0; tap < REFLECTIONS; tap++) {
            int start = from + lags[tap];
            int count = Math.min(sound.length, heard.length - start);
            for (int i = 0; i < count; i++) {
                heard[start + i] += gains[tap] * sound[i];
            }
        }
    }
}
