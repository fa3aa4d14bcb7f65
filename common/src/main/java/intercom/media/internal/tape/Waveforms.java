package intercom.media.internal.tape;

/** Compares stretches of stereo sound. */
final class Waveforms {
    /** A first pass at 12 kHz does a sixteenth of the work, and still sees the low tones that decide a match. */
    private static final int COARSE_STEP = 4;

    private Waveforms() {}

    /** The frame from 0 to {@code lastStart} at which {@code sound} is most like the pattern; the last, of equals. */
    static int bestMatch(short[] pattern, int patternStart, int frames, short[] sound, int lastStart) {
        int rough = search(pattern, patternStart, frames, sound, 0, lastStart, COARSE_STEP);
        int from = Math.max(0, rough - COARSE_STEP + 1);
        return search(pattern, patternStart, frames, sound, from, Math.min(lastStart, rough + COARSE_STEP - 1), 1);
    }

    private static int search(
            short[] pattern, int patternStart, int frames, short[] sound, int from, int to, int step) {
        int best = to;
        long leastError = Long.MAX_VALUE;
        for (int start = to; start >= from; start -= step) {
            long error = 0;
            for (int i = 0; i < frames && error < leastError; i += step) {
                long left = (long) pattern[2 * (patternStart + i)] - sound[2 * (start + i)];
                long right = (long) pattern[2 * (patternStart + i) + 1] - sound[2 * (start + i) + 1];
                error += left * left + right * right;
            }
            if (error < leastError) {
                leastError = error;
                best = start;
            }
        }
        return best;
    }
}
