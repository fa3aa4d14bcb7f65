package intercom.codec;

import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Seeded test sounds in interleaved stereo. They use strict maths, so that stored fixtures match on every JVM. */
public final class Sounds {
    public static final int RATE = 48_000;

    private Sounds() {}

    public static short[] of(int frames, IntToDoubleFunction left, IntToDoubleFunction right) {
        short[] sound = new short[2 * frames];
        for (int i = 0; i < sound.length; i++) {
            double sample = (i % 2 == 0 ? left : right).applyAsDouble(i / 2);
            sound[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample)));
        }
        return sound;
    }

    public static IntToDoubleFunction tone(double hz, double amplitude) {
        return frame -> amplitude * StrictMath.sin(2 * Math.PI * hz * frame / RATE);
    }

    /** Plucked chords, each with a burst of noise, over a faint hiss. */
    public static short[] music(int frames) {
        Random random = new Random(1);
        return of(frames, frame -> pluck(frame, 1, random), frame -> pluck(frame, 0.4, random));
    }

    /** Two dozen steady partials, too many and too close for a predictor that a payload could name, over a hiss. */
    public static short[] organ(int frames) {
        Random random = new Random(3);
        double[] hz = random.doubles(24, 100, 2800).toArray();
        return of(frames, frame -> partials(hz, frame + 5000, random), frame -> partials(hz, frame + 6000, random));
    }

    private static double partials(double[] hz, int frame, Random random) {
        double sum = 30 * random.nextGaussian();
        for (double each : hz) {
            sum += tone(each, 500).applyAsDouble(frame);
        }
        return sum;
    }

    private static double pluck(int frame, double treble, Random random) {
        int age = frame % 9000;
        double hz = 110 + 55 * (frame / 9000 % 5);
        double chord = tone(hz, 7000).applyAsDouble(age)
                + tone(5.04 * hz, 4000 * treble).applyAsDouble(age);
        double noise = 40 + 1500 * treble * StrictMath.exp(-age / 400.0);
        return chord * StrictMath.exp(-age / 2500.0) + noise * random.nextGaussian();
    }

    public static short[] fullScaleNoise(int frames) {
        Random random = new Random(2);
        return of(frames, frame -> (short) random.nextInt(), frame -> (short) random.nextInt());
    }

    /** Both channels at their limits, always on opposite sides. */
    static short[] oppositePhase(int frames) {
        IntToDoubleFunction square = frame -> Integer.bitCount(frame / 3) % 2 == 0 ? 1e6 : -1e6;
        return of(frames, square, frame -> -square.applyAsDouble(frame));
    }

    /** The left channel on both sides. */
    public static short[] mono(short[] stereo) {
        return of(stereo.length / 2, frame -> stereo[2 * frame], frame -> stereo[2 * frame]);
    }

    public static int peak(short[] sound) {
        int peak = 0;
        for (short sample : sound) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    public static double snrDb(short[] original, short[] decoded) {
        double signal = 0;
        double noise = 0;
        for (int i = 0; i < original.length; i++) {
            double error = original[i] - decoded[i];
            signal += (double) original[i] * original[i];
            noise += error * error;
        }
        return 10 * Math.log10(signal / noise);
    }
}
