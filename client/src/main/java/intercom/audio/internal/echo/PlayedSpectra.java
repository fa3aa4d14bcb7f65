package intercom.audio.internal.echo;

import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.spectrum.Fft;
import intercom.audio.internal.spectrum.MidSideSound;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/** The played sound whose echo can be in the microphone's present block: a spectrum for each block of its age. */
final class PlayedSpectra {
    /** 200 ms, in which an ordinary room's echo falls by 25 dB or more. */
    static final int AGES = 38;

    /** The energy of two blocks of dither. */
    private static final float SILENCE = 3e-7f;

    /** Makes up for the power that a Hann window takes, and half as much again to allow for chance. */
    private static final float UNWINDOWED = 4;

    private static final float LEAKAGE_SMOOTHING = 0.1f;

    /** One channel of one age. */
    static final class Slice {
        final Spectrum spectrum = new Spectrum();
        boolean silent = true;
    }

    private final PlayedHistory history;
    private final Fft fft = new Fft();
    private final float[] sound = new float[SIZE];
    private final Slice[][] slices = new Slice[2][AGES];
    private final double[] ends = new double[AGES];
    private final Spectrum windowed = new Spectrum();
    private final float[] ownPower = new float[BINS];
    private final float[] allPower = new float[BINS];
    private int newest;

    /** How many of the youngest were made before all their sound had been played. */
    private int unfinished;

    PlayedSpectra(PlayedHistory history) {
        this.history = history;
        for (Slice[] channel : slices) {
            Arrays.setAll(channel, age -> new Slice());
        }
    }

    Slice slice(int channel, int age) {
        return slices[channel][(newest + age) % AGES];
    }

    /** Puts the youngest spectrum's end at this position in the history, and the others before it. */
    void moveTo(double end) {
        for (int age = 0; age < AGES; age++) {
            ends[(newest + age) % AGES] = end - age * BLOCK;
        }
        unfinished = AGES;
    }

    void advanceTo(double end) {
        newest = (newest + AGES - 1) % AGES;
        ends[newest] = end;
        unfinished = Math.min(AGES, unfinished + 1);
    }

    /** Takes in what has been played since the last call. */
    void refresh() {
        for (int age = unfinished - 1; age >= 0; age--) {
            double end = ends[(newest + age) % AGES];
            float mid = history.energy(0, end);
            float side = history.energy(1, end);
            fill(slice(0, age), 0, end, mid > SILENCE + MidSideSound.NEGLIGIBLE * side);
            fill(slice(1, age), 1, end, side > SILENCE + MidSideSound.NEGLIGIBLE * mid);
            if (history.reaches(end)) {
                unfinished = age;
                if (!slice(0, age).silent) {
                    weighLeakage(slice(0, age).spectrum);
                }
            }
        }
    }

    /** For each bin, how much of its recent power is its own. The rest has leaked from stronger bins, and teaches nothing. */
    float ownShare(int bin) {
        return ownPower[bin] < allPower[bin] ? ownPower[bin] / allPower[bin] : 1;
    }

    private void weighLeakage(Spectrum plain) {
        windowed.setToHann(plain, BINS);
        for (int k = 0; k < BINS; k++) {
            ownPower[k] += LEAKAGE_SMOOTHING * (UNWINDOWED * windowed.power(k) - ownPower[k]);
            allPower[k] += LEAKAGE_SMOOTHING * (plain.power(k) - allPower[k]);
        }
    }

    boolean isSilent() {
        for (int age = 0; age < AGES; age++) {
            if (!slices[0][age].silent || !slices[1][age].silent) {
                return false;
            }
        }
        return true;
    }

    private void fill(Slice slice, int channel, double end, boolean sounds) {
        slice.silent = !sounds;
        if (sounds) {
            history.readBetween(channel, end, sound);
            fft.forward(sound, slice.spectrum);
        }
    }
}
