package intercom.audio;

import intercom.internal.WindowedSinc;
import java.util.Random;

/** Arithmetic on mono sound at 48 kHz with full scale at 1. Times are in seconds. */
public final class Signals {
    private Signals() {}

    public static int frame(double seconds) {
        return (int) Math.round(seconds * Sound.RATE);
    }

    public static double levelDb(float[] sound, double from, double to) {
        double energy = 0;
        for (int i = frame(from); i < frame(to); i++) {
            energy += sound[i] * sound[i];
        }
        return 10 * Math.log10(energy / frame(to - from) + 1e-12);
    }

    public static float[] scaled(float[] sound, double db) {
        float[] out = new float[sound.length];
        float gain = (float) Math.pow(10, db / 20);
        for (int i = 0; i < out.length; i++) {
            out[i] = gain * sound[i];
        }
        return out;
    }

    public static float[] sum(float[] first, float[]... others) {
        float[] out = first.clone();
        for (float[] other : others) {
            for (int i = 0; i < out.length; i++) {
                out[i] += other[i];
            }
        }
        return out;
    }

    public static float[] difference(float[] first, float[] second) {
        float[] out = first.clone();
        for (int i = 0; i < out.length; i++) {
            out[i] -= second[i];
        }
        return out;
    }

    /** As a card with another clock would take it. */
    public static float[] drifted(float[] sound, int partsPerMillion) {
        float[][] between = WindowedSinc.blackman(16, 1024);
        float[] out = new float[sound.length];
        for (int i = 20; i < out.length - 300; i++) {
            double place = i * (1 + partsPerMillion / 1e6);
            float[] taps = between[(int) (place % 1 * 1024)];
            for (int tap = 0; tap < taps.length; tap++) {
                out[i] += taps[tap] * sound[(int) place - 15 + tap];
            }
        }
        return out;
    }

    /** The first until then, and the second after. */
    public static float[] spliced(float[] before, double when, float[] after) {
        float[] out = after.clone();
        System.arraycopy(before, 0, out, 0, frame(when));
        return out;
    }

    /** Silent outside that time. */
    public static float[] only(float[] sound, double from, double to) {
        float[] out = new float[sound.length];
        System.arraycopy(sound, frame(from), out, frame(from), frame(to) - frame(from));
        return out;
    }

    /** A fan's. Two levels give unrelated noises. */
    public static float[] noise(double seconds, double levelDb) {
        Random random = new Random((long) levelDb);
        float[] out = new float[frame(seconds)];
        for (int i = 1; i < out.length; i++) {
            out[i] = 0.95f * out[i - 1] + (float) random.nextGaussian();
        }
        return scaled(out, levelDb - levelDb(out, 0, seconds));
    }

    /** Of the 20 ms pieces of a voice that are within 20 dB of its mean, the share that come out 10 dB down or more. */
    public static double lostShare(float[] voice, float[] out, double from, double to) {
        double loud = levelDb(voice, from, to) - 20;
        int spoken = 0;
        int lost = 0;
        for (double at = from; at + 0.021 < to; at += 0.02) {
            double said = levelDb(voice, at, at + 0.02);
            spoken += said > loud ? 1 : 0;
            lost += said > loud && levelDb(out, at, at + 0.02) < said - 10 ? 1 : 0;
        }
        return (double) lost / spoken;
    }
}
