package intercom.media.internal.tape;

import intercom.internal.Pcm16;
import intercom.internal.WindowedSinc;

/** Finds the sound between two frames with a windowed sinc. On a whole frame it gives that frame exactly. */
public final class Interpolator {
    /** How many frames it needs on either side. More would keep more of the top treble, but each is delay. */
    public static final int REACH_FRAMES = 12;

    private static final int TAPS = 2 * REACH_FRAMES;

    /** The nearest filter is at most 1/2048 of a frame off, so there is no need to blend two. */
    private static final int PHASES = 1024;

    private static final float[][] FILTERS = WindowedSinc.blackman(REACH_FRAMES, PHASES);

    private Interpolator() {}

    /** Reads {@code sound} from {@code position} on, moving {@code speed} frames for each one written. */
    static void resample(float[] sound, double position, double speed, short[] out, int toFrame, int frames) {
        for (int i = 0; i < frames; i++) {
            double at = position + i * speed;
            float[] filter = FILTERS[(int) ((at - (int) at) * PHASES + 0.5)];
            int first = 2 * ((int) at - (REACH_FRAMES - 1));
            float left = 0;
            float right = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                left += filter[tap] * sound[first + 2 * tap];
                right += filter[tap] * sound[first + 2 * tap + 1];
            }
            out[2 * (toFrame + i)] = Pcm16.round(left);
            out[2 * (toFrame + i) + 1] = Pcm16.round(right);
        }
    }
}
