package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.spectrum.Fft;
import intercom.audio.internal.spectrum.MidSideSound;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/**
 * Gives each band its gain with a filter of minimum phase, which looks at past sound only and so delays nothing. Mid and
 * side get the same one, which keeps the stereo image. Gains of 1 leave every sample as it is.
 */
final class GainFilter {
    /** No band lies further under the loudest: steeper filters ring, and smear the bands that they pass. */
    private static final float DEPTH = 0.03f;

    /** A change takes the whole piece in which it comes, or this long if the card's pieces are shorter. */
    private static final int LEAST_FADE_FRAMES = BLOCK / 2;

    private static final float TURNS_PER_OCTAVE = (float) (Math.log(2) / (2 * Math.PI));

    /** One set of gains. If they are all alike, it needs no spectrum. */
    private static final class Response {
        final Spectrum spectrum = new Spectrum();
        float most = 1;
        boolean flat = true;
    }

    private final Fft fft = new Fft();
    private final float[][] recent = new float[2][SIZE];
    private final float[] binGains = new float[BINS];
    private final float[] before = new float[SIZE];
    private final float[] after = new float[SIZE];
    private final Spectrum input = new Spectrum();
    private final Spectrum work = new Spectrum();
    private Response old = new Response();
    private Response present = new Response();
    private float faded = 1;

    void set(float[] gains) {
        Response next = old;
        old = present;
        present = next;
        float least = gains[0];
        next.most = gains[0];
        for (float gain : gains) {
            least = Math.min(least, gain);
            next.most = Math.max(next.most, gain);
        }
        next.flat = least == next.most;
        faded = next.flat && old.flat && next.most == old.most ? 1 : 0;
        if (!next.flat) {
            design(gains, next);
        }
    }

    /** The minimum phase comes from folding the cepstrum onto its causal half. */
    private void design(float[] gains, Response into) {
        GainBands.spread(gains, binGains);
        float least = DEPTH * into.most + Float.MIN_NORMAL;
        work.clear();
        for (int k = 0; k < BINS; k++) {
            binGains[k] = binGains[k] > least ? binGains[k] : least;
            work.re[k] = QuickMath.log2(binGains[k]);
        }
        float[] cepstrum = after;
        fft.inverse(work, cepstrum);
        Arrays.fill(cepstrum, BLOCK, SIZE, 0);
        fft.forward(cepstrum, work);
        for (int k = 0; k < BINS; k++) {
            float turns = 2 * TURNS_PER_OCTAVE * work.im[k];
            into.spectrum.re[k] = binGains[k] * QuickMath.cos(turns);
            into.spectrum.im[k] = binGains[k] * QuickMath.sin(turns);
        }
    }

    /** Works in place, on at most a block. */
    void apply(float[][] midSide, int frames) {
        float step = 1f / Math.max(frames, LEAST_FADE_FRAMES);
        for (int channel = 0; channel < recent.length; channel++) {
            float[] past = recent[channel];
            System.arraycopy(past, frames, past, 0, SIZE - frames);
            System.arraycopy(midSide[channel], 0, past, SIZE - frames, frames);
            boolean untouched = faded == 1 && present.flat && present.most == 1;
            if (!untouched && !MidSideSound.isSilent(past)) {
                filter(past, midSide[channel], frames, step);
            }
        }
        faded = frames >= LEAST_FADE_FRAMES ? 1 : Math.min(1, faded + frames * step);
    }

    private void filter(float[] past, float[] out, int frames, float step) {
        boolean fading = faded < 1;
        if (!present.flat || (fading && !old.flat)) {
            fft.forward(past, input);
        }
        respond(present, past, after);
        System.arraycopy(after, SIZE - frames, out, 0, frames);
        if (fading) {
            respond(old, past, before);
            float rest = 1 - faded;
            for (int i = 0; i < frames && rest > step; i++) {
                rest -= step;
                out[i] += rest * (before[SIZE - frames + i] - out[i]);
            }
        }
    }

    private void respond(Response response, float[] past, float[] out) {
        if (response.flat) {
            for (int i = BLOCK; i < SIZE; i++) {
                out[i] = response.most * past[i];
            }
            return;
        }
        float[] hRe = response.spectrum.re;
        float[] hIm = response.spectrum.im;
        float[] xRe = input.re;
        float[] xIm = input.im;
        float[] re = work.re;
        float[] im = work.im;
        for (int k = 0; k < BINS; k++) {
            re[k] = hRe[k] * xRe[k] - hIm[k] * xIm[k];
            im[k] = hRe[k] * xIm[k] + hIm[k] * xRe[k];
        }
        fft.inverse(work, out);
    }
}
