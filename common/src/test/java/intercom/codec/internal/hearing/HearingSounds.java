package intercom.codec.internal.hearing;

import static intercom.codec.Sounds.RATE;

import java.util.Random;

/** A test sound for the hearing coder, and a look at spectra. All sound is interleaved stereo at 48 kHz. */
final class HearingSounds {
    private HearingSounds() {}

    /** Plucked notes, each from its own side, over a soft hiss. */
    static short[] notes(double seconds) {
        Random random = new Random(7);
        short[] sound = new short[2 * (int) (seconds * RATE)];
        int noteFrames = RATE / 5;
        for (int frame = 0; frame < sound.length / 2; frame++) {
            int note = frame / noteFrames;
            double time = (double) (frame % noteFrames) / RATE;
            double hz = 196 * StrictMath.pow(2, note * 5 % 12 / 12.0);
            double tone = 0;
            for (int partial = 1; partial <= 8; partial++) {
                tone += StrictMath.sin(2 * Math.PI * hz * partial * time) / partial;
            }
            tone *= 9000 * StrictMath.exp(-12 * time);
            double pan = 0.2 + 0.3 * (note % 3);
            sound[2 * frame] = (short) (pan * tone + 20 * random.nextGaussian());
            sound[2 * frame + 1] = (short) ((1 - pan) * tone + 20 * random.nextGaussian());
        }
        return sound;
    }

    /** The mean power of the left channel within 100 Hz of a frequency, in dB on a scale of its own. */
    static double levelDb(short[] sound, double hz) {
        int window = 1024;
        double power = 1e-9;
        for (int start = 0; start + window <= sound.length / 2; start += window) {
            for (double near = hz - 100; near <= hz + 100; near += 50) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < window; i++) {
                    double sample = sound[2 * (start + i)] * Math.pow(Math.sin(Math.PI * i / window), 2);
                    re += sample * Math.cos(2 * Math.PI * near * i / RATE);
                    im += sample * Math.sin(2 * Math.PI * near * i / RATE);
                }
                power += re * re + im * im;
            }
        }
        return 10 * Math.log10(power);
    }
}
