package intercom.audio;

import intercom.audio.file.WavWriter;
import intercom.internal.Pcm16;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;

/** Seeded babble from a buzzing source and three formants. The network never trained on anything so artificial. */
public final class MadeUpSpeech {
    private static final int[][] VOWELS = {
        {730, 1090, 2440}, {270, 2290, 3010}, {400, 870, 2240}, {530, 1840, 2480}, {570, 840, 2410}, {660, 1720, 2410}
    };

    private MadeUpSpeech() {}

    /** With full scale at 1. Odd seeds have a high voice. */
    public static float[] of(int seed, double seconds, double levelDb) {
        Random random = new Random(seed);
        float[] sound = new float[(int) (seconds * Sound.RATE)];
        for (int at = 0; at < sound.length; at += random.nextInt(500, 6000)) {
            if (random.nextInt(3) == 0) {
                at = hiss(sound, at, random);
            }
            at = vowel(sound, at, (seed % 2 == 0 ? 115 : 205) * random.nextDouble(0.85, 1.25), random);
        }
        return Signals.scaled(sound, levelDb - Signals.levelDb(sound, 0, seconds));
    }

    public static Path write(Path file, float[] sound, int sampleRate) throws IOException {
        try (WavWriter wav = new WavWriter(file, sampleRate, 1)) {
            short[] stereo = new short[2 * sound.length];
            for (int i = 0; i < stereo.length; i++) {
                stereo[i] = Pcm16.round(32_768 * sound[i / 2]);
            }
            wav.write(stereo, sound.length);
        }
        return file;
    }

    private static int hiss(float[] sound, int from, Random random) {
        int frames = random.nextInt(2500, 5000);
        Formant low = new Formant(random.nextInt(3500, 5000), 2000);
        Formant high = new Formant(7500, 4000);
        for (int i = 0; i < frames && from + i < sound.length; i++) {
            sound[from + i] =
                    (float) (0.003 * Math.sin(Math.PI * i / frames) * low.ring(high.ring(random.nextGaussian())));
        }
        return from + frames;
    }

    private static int vowel(float[] sound, int from, double hertz, Random random) {
        int frames = random.nextInt(6000, 15_000);
        int[] vowel = VOWELS[random.nextInt(VOWELS.length)];
        Formant[] formants = {
            new Formant(vowel[0], 90), new Formant(vowel[1], 110), new Formant(vowel[2], 170), new Formant(3600, 250)
        };
        double glide = random.nextDouble(-0.25, 0.2);
        double loudness = random.nextDouble(0.4, 1);
        double phase = 0;
        double soft = 0;
        for (int i = 0; i < frames && from + i < sound.length; i++) {
            phase = (phase + hertz * (1 + glide * i / frames + 0.1 * random.nextGaussian()) / Sound.RATE) % 1;
            soft += 0.5 * (phase - 0.5 - soft);
            double sample = soft + 0.03 * random.nextGaussian();
            for (Formant formant : formants) {
                sample = formant.ring(sample);
            }
            sound[from + i] = (float) (0.06 * loudness * Math.sqrt(Math.sin(Math.PI * i / frames)) * sample);
        }
        return from + frames;
    }

    private static final class Formant {
        private final double first;
        private final double second;
        private double last;
        private double beforeLast;

        Formant(double hertz, double widthHertz) {
            double radius = Math.exp(-Math.PI * widthHertz / Sound.RATE);
            first = 2 * radius * Math.cos(2 * Math.PI * hertz / Sound.RATE);
            second = -radius * radius;
        }

        double ring(double sample) {
            double out = (1 - first - second) * sample + first * last + second * beforeLast;
            beforeLast = last;
            last = out;
            return out;
        }
    }
}
