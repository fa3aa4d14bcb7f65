package intercom.audio.internal.echo;

import static intercom.audio.internal.echo.PlayedSpectra.AGES;
import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.echo.PlayedSpectra.Slice;
import intercom.audio.internal.spectrum.Fft;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/**
 * The room's response from one played channel to one of the microphone's, learnt by a Kalman filter in the frequency
 * domain (Enzner and Vary, 2006; in partitions, Kuech, Mabande and Enzner, 2014). Each weight has its own uncertainty, and
 * moves only as far as that stands out from the near sound. So it goes on learning while both people talk.
 */
final class EchoPath {
    /** The direct sound is put at this age, which leaves room for what comes a little sooner. */
    static final int DIRECT_AGE = 2;

    /** The share of each weight's power by which the room is expected to change in a block. */
    private static final float CHANGE = 0.0001f;

    /** The power of an ordinary room's tail, and what is left of it a block later. */
    private static final float TAIL = 0.04f;

    private static final float DECAY = 0.85f;

    /** No weight is ever surer than this share of the first guess, so that a band that was silent can still be learnt. */
    private static final float LEAST_DOUBT = 0.005f;

    /** The youngest ages hold most of the echo, and are tended more often. */
    private static final int EARLY_AGES = 6;

    private final PlayedSpectra played;
    private final int channel;
    private final Spectrum[] weights = new Spectrum[AGES];
    private final float[][] uncertainty = new float[AGES][];
    private final int[] blocksUntended = new int[AGES];
    private final Fft fft = new Fft();
    private final float[] taps = new float[SIZE];
    private int turn;
    private float firstGuess;

    /** The path from mid to mid is the main one. The others are weaker, and get less work. */
    EchoPath(PlayedSpectra played, int channel, boolean main) {
        this.played = played;
        this.channel = channel;
        Arrays.setAll(weights, age -> new Spectrum());
        Arrays.setAll(uncertainty, age -> new float[bins(age, main)]);
    }

    /** Treble dies away sooner, so the older ages leave it out: they end at 16 kHz at first, and at 7 kHz in the end. */
    private static int bins(int age, boolean main) {
        return age < EARLY_AGES ? BINS : Math.min(171, (main ? 2700 : 1500) / age);
    }

    /** The share of an echo's power that an ordinary room has at this age. */
    private static float usualShare(int age) {
        int late = age - DIRECT_AGE;
        return late < -1 ? TAIL / 2 : late <= 1 ? (late == 0 ? 0.5f : 0.25f) : TAIL * (float) Math.pow(DECAY, late - 2);
    }

    /** Starts afresh, expecting an echo with about this many times the played power. */
    void reset(float coupling) {
        firstGuess = coupling;
        for (int age = 0; age < AGES; age++) {
            weights[age].clear();
            Arrays.fill(uncertainty[age], coupling * usualShare(age));
        }
    }

    /** Adds the expected echo to the first, and the power by which that may be wrong to the second. */
    void predict(Spectrum echo, float[] doubt) {
        for (int age = 0; age < AGES; age++) {
            Slice slice = played.slice(channel, age);
            if (!slice.silent) {
                predict(slice, weights[age], uncertainty[age], echo, doubt);
            }
        }
    }

    private static void predict(Slice slice, Spectrum weight, float[] unsure, Spectrum echo, float[] doubt) {
        float[] xRe = slice.spectrum.re;
        float[] xIm = slice.spectrum.im;
        float[] wRe = weight.re;
        float[] wIm = weight.im;
        float[] re = echo.re;
        float[] im = echo.im;
        for (int k = 0; k < unsure.length; k++) {
            float a = xRe[k];
            float b = xIm[k];
            float c = wRe[k];
            float d = wIm[k];
            re[k] += a * c - b * d;
            im[k] += a * d + b * c;
            doubt[k] += unsure[k] * (a * a + b * b);
        }
    }

    /**
     * @param surprise the error, over the power that it was expected to have
     * @param trust how much the block teaches, over that same power
     */
    void learn(Spectrum surprise, float[] trust) {
        boolean learnt = false;
        for (int age = 0; age < AGES; age++) {
            Slice slice = played.slice(channel, age);
            if (!slice.silent) {
                learn(slice, weights[age], uncertainty[age], surprise, trust);
                blocksUntended[age]++;
                learnt = true;
            }
        }
        if (learnt) {
            turn = (turn + 1) % (2 * EARLY_AGES * (AGES - EARLY_AGES));
            tend(turn % 2 == 0 ? turn / 2 % EARLY_AGES : EARLY_AGES + turn / 2 % (AGES - EARLY_AGES));
        }
    }

    private static void learn(Slice slice, Spectrum weight, float[] unsure, Spectrum surprise, float[] trust) {
        float[] xRe = slice.spectrum.re;
        float[] xIm = slice.spectrum.im;
        float[] wRe = weight.re;
        float[] wIm = weight.im;
        float[] re = surprise.re;
        float[] im = surprise.im;
        for (int k = 0; k < unsure.length; k++) {
            float a = xRe[k] * unsure[k];
            float b = xIm[k] * unsure[k];
            float c = re[k];
            float d = im[k];
            wRe[k] += a * c + b * d;
            wIm[k] += a * d - b * c;
            unsure[k] -= (a * a + b * b) * trust[k];
        }
    }

    /** The room has changed by this share of its power, and the echo as a whole by this gain. */
    void revise(float changedShare, float gain) {
        for (int age = 0; age < AGES; age++) {
            Spectrum weight = weights[age];
            float[] unsure = uncertainty[age];
            for (int k = 0; k < unsure.length; k++) {
                float least = changedShare * weight.power(k);
                unsure[k] = unsure[k] < least ? least : unsure[k];
                weight.re[k] *= gain;
                weight.im[k] *= gain;
            }
        }
    }

    /** The work that need not be done for every block: cutting off taps that wrap around, and allowing for change. */
    private void tend(int age) {
        Spectrum weight = weights[age];
        float[] unsure = uncertainty[age];
        fft.inverse(weight, taps);
        Arrays.fill(taps, BLOCK, SIZE, 0);
        fft.forward(taps, weight);
        weight.clearFrom(unsure.length);
        float change = CHANGE * blocksUntended[age];
        float least = LEAST_DOUBT * firstGuess * usualShare(age);
        blocksUntended[age] = 0;
        for (int k = 0; k < unsure.length; k++) {
            unsure[k] += change * (weight.power(k) + least - unsure[k]);
        }
    }
}
