package intercom.audio.internal.echo;

import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.spectrum.Fft;
import intercom.audio.internal.spectrum.MidSideSound;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/**
 * Finds which played block the microphone is hearing. At an echo's delay the phase between the two stays put in most
 * bins, and elsewhere it wanders. Only phases count, so neither loudness nor a near voice misleads it.
 *
 * <p>An offset is a played block's number less the number of the microphone's block that holds its echo. It does not
 * change when a thread is late.
 */
final class DelayFinder {
    /** 680 ms: a wireless loudspeaker's 500, and the buffers. */
    private static final int OFFSETS = 128;

    /** From 190 Hz to 7 kHz. */
    private static final int FIRST_BIN = 2;

    private static final int BINS = 72;

    /** Forgets in about 100 comparisons. */
    private static final float MEMORY = 0.99f;

    /** No bin counts for more than this many times chance, so that a few shared notes are no echo. */
    private static final float MOST_PER_BIN = 6;

    /** A bin's magnitude at about the rounding noise of 16 bits. Below it there is no phase to speak of. */
    private static final float FAINT = 1e-4f;

    /** So that a signal in one channel, or in opposite polarity, is not lost in the sum. */
    private static final float SIDE_SHARE = 0.5f;

    private final PlayedHistory history;
    private final Fft fft = new Fft();
    private final float[] mid = new float[SIZE];
    private final float[] side = new float[SIZE];
    private final Spectrum plain = new Spectrum();
    private final Spectrum windowed = new Spectrum();
    private final float[][] playedRe = new float[OFFSETS][BINS];
    private final float[][] playedIm = new float[OFFSETS][BINS];
    private final boolean[] sounding = new boolean[OFFSETS];
    private final float[] heardRe = new float[BINS];
    private final float[] heardIm = new float[BINS];
    private final float[][] matchRe = new float[OFFSETS][BINS];
    private final float[][] matchIm = new float[OFFSETS][BINS];

    /** The power that chance alone gives a match, and the size of a perfect one. */
    private final float[] chance = new float[OFFSETS];

    private final float[] perfect = new float[OFFSETS];

    /** The share of a perfect match's power that each bin has at every offset. */
    private final float[] steadiness = new float[BINS];

    private final float[] scores = new float[OFFSETS];
    private long playedBlocks;
    private long newestOffset;

    DelayFinder(PlayedHistory history) {
        this.history = history;
    }

    /** Compares the microphone's last two blocks with all that was played. Returns whether both had any sound. */
    boolean compare(long block, float[] heardMid, float[] heardSide) {
        takePlayedBlocks();
        newestOffset = playedBlocks - 1 - block;
        boolean compared = false;
        if (anySounding() && phases(heardMid, heardSide, heardRe, heardIm)) {
            for (long played = playedBlocks - OFFSETS; played < playedBlocks; played++) {
                if (sounding[slot(played)]) {
                    accumulate(slot(played), slot(played - block));
                    compared = true;
                }
            }
        }
        return compared;
    }

    /** Scores every offset, and returns the best. */
    long best() {
        findSteadyTones();
        long best = newestOffset;
        for (long offset = newestOffset; offset > newestOffset - OFFSETS; offset--) {
            scores[slot(offset)] = judge(slot(offset));
            best = score(offset) > score(best) ? offset : best;
        }
        return best;
    }

    /** As of the last {@link #best}: about 1 by chance, and at most 6. */
    float score(long offset) {
        return offset > newestOffset || offset <= newestOffset - OFFSETS ? 0 : scores[slot(offset)];
    }

    void forget() {
        for (int slot = 0; slot < OFFSETS; slot++) {
            Arrays.fill(matchRe[slot], 0);
            Arrays.fill(matchIm[slot], 0);
            chance[slot] = 0;
            perfect[slot] = 0;
        }
    }

    private static int slot(long number) {
        return (int) number & (OFFSETS - 1);
    }

    private boolean anySounding() {
        for (boolean one : sounding) {
            if (one) {
                return true;
            }
        }
        return false;
    }

    private void takePlayedBlocks() {
        long whole = history.frames() / BLOCK;
        for (playedBlocks = Math.max(playedBlocks, whole - OFFSETS); playedBlocks < whole; playedBlocks++) {
            history.read(0, (playedBlocks + 1) * BLOCK, mid);
            history.read(1, (playedBlocks + 1) * BLOCK, side);
            int slot = slot(playedBlocks);
            sounding[slot] = phases(mid, side, playedRe[slot], playedIm[slot]);
        }
    }

    private boolean phases(float[] fromMid, float[] fromSide, float[] re, float[] im) {
        float[] sum = mid;
        for (int i = 0; i < SIZE; i++) {
            sum[i] = fromMid[i] + SIDE_SHARE * fromSide[i];
        }
        if (MidSideSound.isSilent(sum)) {
            return false;
        }
        fft.forward(sum, plain);
        windowed.setToHann(plain, FIRST_BIN + BINS);
        for (int k = 0; k < BINS; k++) {
            float scale = 1 / ((float) Math.sqrt(windowed.power(FIRST_BIN + k)) + FAINT);
            re[k] = windowed.re[FIRST_BIN + k] * scale;
            im[k] = windowed.im[FIRST_BIN + k] * scale;
        }
        return true;
    }

    private void accumulate(int played, int offset) {
        float[] xRe = playedRe[played];
        float[] xIm = playedIm[played];
        float[] dRe = heardRe;
        float[] dIm = heardIm;
        float[] re = matchRe[offset];
        float[] im = matchIm[offset];
        for (int k = 0; k < BINS; k++) {
            float a = xRe[k];
            float b = xIm[k];
            float c = dRe[k];
            float d = dIm[k];
            re[k] = MEMORY * re[k] + (a * c + b * d);
            im[k] = MEMORY * im[k] + (a * d - b * c);
        }
        chance[offset] = MEMORY * MEMORY * chance[offset] + 1;
        perfect[offset] = MEMORY * perfect[offset] + 1;
    }

    /** A steady tone on both sides matches at every offset, and so proves nothing about any. */
    private void findSteadyTones() {
        float[] sum = steadiness;
        Arrays.fill(sum, 0);
        float allChance = 0;
        float allPerfect = 1;
        for (int slot = 0; slot < OFFSETS; slot++) {
            float[] re = matchRe[slot];
            float[] im = matchIm[slot];
            allChance += chance[slot];
            allPerfect += perfect[slot] * perfect[slot];
            for (int k = 0; k < BINS; k++) {
                sum[k] += re[k] * re[k] + im[k] * im[k];
            }
        }
        for (int k = 0; k < BINS; k++) {
            sum[k] = sum[k] > allChance ? (sum[k] - allChance) / allPerfect : 0;
        }
    }

    private float judge(int slot) {
        float[] re = matchRe[slot];
        float[] im = matchIm[slot];
        float[] steady = steadiness;
        // The first few comparisons prove nothing.
        float byChance = chance[slot] + 2;
        float most = perfect[slot] * perfect[slot];
        float sum = 0;
        for (int k = 0; k < BINS; k++) {
            float match = (re[k] * re[k] + im[k] * im[k]) / (byChance + steady[k] * most);
            sum += match < MOST_PER_BIN ? match : MOST_PER_BIN;
        }
        return sum / BINS;
    }
}
