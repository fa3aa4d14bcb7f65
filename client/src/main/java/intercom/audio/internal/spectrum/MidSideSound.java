package intercom.audio.internal.spectrum;

import intercom.internal.Pcm16;

/** Stereo as its two channels' mean and half their difference, with full scale at 1. Mono has no side to work on. */
public final class MidSideSound {
    /** Beside the other, a channel with less than this share of its power is not worth any work: 35 dB. */
    public static final float NEGLIGIBLE = 3e-4f;

    private static final float SCALE = 32_768;

    /** Less than the smallest step of 16 bits, even after tilting. */
    private static final float SILENCE = 1e-7f;

    private MidSideSound() {}

    public static float mid(short[] sound, int frame) {
        return (sound[2 * frame] + sound[2 * frame + 1]) * (0.5f / SCALE);
    }

    public static float side(short[] sound, int frame) {
        return (sound[2 * frame] - sound[2 * frame + 1]) * (0.5f / SCALE);
    }

    public static void split(short[] sound, int from, int frames, float[][] midSide) {
        for (int i = 0; i < frames; i++) {
            midSide[0][i] = mid(sound, from + i);
            midSide[1][i] = side(sound, from + i);
        }
    }

    /** Gives back exactly what was split. */
    public static void join(float[][] midSide, short[] sound, int from, int frames) {
        float[] mid = midSide[0];
        float[] side = midSide[1];
        for (int i = 0; i < frames; i++) {
            sound[2 * (from + i)] = Pcm16.round((mid[i] + side[i]) * SCALE);
            sound[2 * (from + i) + 1] = Pcm16.round((mid[i] - side[i]) * SCALE);
        }
    }

    public static boolean isSilent(float[] channel) {
        for (float sample : channel) {
            if (sample > SILENCE || sample < -SILENCE) {
                return false;
            }
        }
        return true;
    }
}
