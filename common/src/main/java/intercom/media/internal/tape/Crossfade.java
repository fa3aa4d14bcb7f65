package intercom.media.internal.tape;

/** Fades from one sound to another along a raised cosine, which leaves two equal sounds exactly as they are. */
final class Crossfade {
    private final float[] rise;

    Crossfade(int frames) {
        rise = new float[frames];
        for (int i = 0; i < frames; i++) {
            rise[i] = (float) (0.5 - 0.5 * Math.cos(Math.PI * (i + 0.5) / frames));
        }
    }

    int frames() {
        return rise.length;
    }

    /** Goes on with a fade of which {@code done} frames have passed, over up to {@code frames} of the new sound. */
    void resume(int done, short[] old, short[] sound, int fromFrame, int frames) {
        for (int i = 0; i < Math.min(frames, rise.length - done); i++) {
            mix(rise[done + i], old, done + i, sound, fromFrame + i);
        }
    }

    /** Does a whole fade, faster if the new sound has too few frames for it. */
    void shortenedTo(int frames, short[] old, short[] sound, int fromFrame) {
        int length = Math.min(frames, rise.length);
        for (int i = 0; i < length; i++) {
            mix(rise[i * rise.length / length], old, i, sound, fromFrame + i);
        }
    }

    private static void mix(float share, short[] old, int oldFrame, short[] sound, int frame) {
        for (int channel = 0; channel < 2; channel++) {
            int from = old[2 * oldFrame + channel];
            sound[2 * frame + channel] = (short) (from + Math.round(share * (sound[2 * frame + channel] - from)));
        }
    }
}
