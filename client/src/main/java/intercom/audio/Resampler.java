package intercom.audio;

import intercom.internal.Pcm16;
import intercom.internal.WindowedSinc;

/**
 * Converts a stream of stereo sound from one sample rate to another with a windowed-sinc filter, without allocating.
 *
 * <p>Output frame k is the sound at input time k * from / to, so nothing is shifted: the filter's delay shows only as
 * the last {@link #delayFrames()} input frames being held back. Equal rates pass through untouched.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Resampler {
    /** The filter's reach to each side, in frames of the lower rate. */
    private static final int REACH_FRAMES = 32;

    /** Half-amplitude frequency as a share of the lower Nyquist frequency; the stop band then starts at about 1. */
    private static final double CUTOFF = 0.92;

    /** Gives about 90 dB of attenuation. */
    private static final double KAISER_BETA = 9;

    private static final int PHASES_PER_LOW_RATE_FRAME = 256;

    private final int fromRate;
    private final int toRate;
    private final int taps;

    /** The filter at evenly spaced times from one input frame to the next, both included. */
    private final float[][] phases;

    /** The last input frames, stored twice over so that the filter always sees them in one run. */
    private final float[] left;

    private final float[] right;
    private int oldest;

    /** How far the next output frame lies beyond the filter's centre, in 1 / toRate of an input frame. */
    private long ahead;

    public Resampler(int fromRate, int toRate) {
        if (fromRate <= 0 || toRate <= 0) {
            throw new IllegalArgumentException("sample rates must be positive, not " + fromRate + " and " + toRate);
        }
        this.fromRate = fromRate;
        this.toRate = toRate;
        double bandwidth = Math.min(1, (double) toRate / fromRate);
        taps = 2 * (int) Math.ceil(REACH_FRAMES / bandwidth);
        int steps = (int) Math.ceil(PHASES_PER_LOW_RATE_FRAME * bandwidth);
        phases = fromRate == toRate
                ? new float[0][]
                : WindowedSinc.kaiser(taps / 2, steps, CUTOFF * bandwidth, KAISER_BETA);
        left = new float[2 * taps];
        right = new float[2 * taps];
        ahead = (taps / 2 + 1L) * toRate;
    }

    /** How many input frames are held back. */
    public int delayFrames() {
        return fromRate == toRate ? 0 : taps / 2;
    }

    /** The most frames that {@link #process} can make of this many. */
    public int maxOutputFrames(int inputFrames) {
        return Math.toIntExact(((long) inputFrames * toRate + fromRate - 1) / fromRate);
    }

    /** Takes all the input and returns how many frames it put in {@code out}. */
    public int process(short[] in, int frames, short[] out) {
        if (fromRate == toRate) {
            System.arraycopy(in, 0, out, 0, 2 * frames);
            return frames;
        }
        int made = 0;
        for (int frame = 0; frame < frames; frame++) {
            remember(in[2 * frame], in[2 * frame + 1]);
            for (ahead -= toRate; ahead < toRate; ahead += fromRate) {
                interpolate(out, made++);
            }
        }
        return made;
    }

    private void remember(short leftSample, short rightSample) {
        left[oldest] = left[oldest + taps] = leftSample;
        right[oldest] = right[oldest + taps] = rightSample;
        oldest = (oldest + 1) % taps;
    }

    private void interpolate(short[] out, int frame) {
        double position = (double) ahead * (phases.length - 1) / toRate;
        float[] before = phases[(int) position];
        float[] after = phases[(int) position + 1];
        float blend = (float) (position - (int) position);
        float leftSum = 0;
        float rightSum = 0;
        for (int i = 0; i < taps; i++) {
            float tap = before[i] + blend * (after[i] - before[i]);
            leftSum += tap * left[oldest + i];
            rightSum += tap * right[oldest + i];
        }
        out[2 * frame] = Pcm16.round(leftSum);
        out[2 * frame + 1] = Pcm16.round(rightSum);
    }
}
