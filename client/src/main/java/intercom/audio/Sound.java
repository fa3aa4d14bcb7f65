package intercom.audio;

import intercom.internal.Pcm16;

/** The form that sound has in a call: interleaved 16-bit stereo at 48 kHz, counted in frames. */
public final class Sound {
    public static final int RATE = 48_000;

    /** No {@link SoundStage} is given more than this at once. */
    public static final int MAX_BLOCK_FRAMES = 1024;

    private Sound() {}

    public static short[] newBlock() {
        return new short[2 * MAX_BLOCK_FRAMES];
    }

    public static double toMs(double frames) {
        return frames * 1000 / RATE;
    }

    /** Adds {@code extra} to {@code sound}; loud sums clip instead of wrapping round. */
    public static void mix(short[] extra, short[] sound, int frames) {
        for (int i = 0; i < 2 * frames; i++) {
            sound[i] = Pcm16.saturate(sound[i] + extra[i]);
        }
    }
}
