package intercom.audio.internal.voice;

import intercom.audio.Sound;
import intercom.audio.SoundRing;
import java.util.Arrays;

/**
 * The played sound, one frame for each frame of the microphone. An echo can only be removed if its cause was fed first,
 * so the frames are cut to end with the newest sound that has reliably been played by then.
 */
final class EchoReference {
    /** One second, in which a stall of the loudspeaker is the exception. */
    private static final int WINDOW_FRAMES = 100;

    /** For the first cut, which comes before the canceller has learnt anything, and for one after a jump. */
    private static final int SHORT_WINDOW_FRAMES = 10;

    private static final int JUMP_FRAMES = 3;

    /** What is left unfed when the loudspeaker is at its latest, stalls aside. */
    private static final int MARGIN_SAMPLES = 24;

    /** Every new cut makes the canceller learn the room again, so 3 ms more are put up with: over a card's period. */
    private static final int TOLERATED_SAMPLES = MARGIN_SAMPLES + 144;

    private final SoundRing played = new SoundRing(Sound.RATE);
    private final short[] part = new short[2 * VoiceFilter.FRAME];
    private final int[] unfed = new int[WINDOW_FRAMES];
    private int window = SHORT_WINDOW_FRAMES;
    private int frames;
    private int framesFarOff;

    /** Samples to pass over because they came too late; below 0, silence to put in first. */
    private int skip;

    /** For the loudspeaker's thread. */
    void add(short[] sound, int count) {
        played.write(sound, count);
    }

    /** Sound that is late counts as silence, and keeps its place in time. Returns whether the cut has moved. */
    boolean next(short[] frame) {
        int left = played.frames() - skip - VoiceFilter.FRAME;
        watchForJump(left);
        unfed[frames++] = left;
        while (skip > 0 && played.frames() > 0) {
            skip -= played.read(part, Math.min(skip, VoiceFilter.FRAME));
        }
        int silence = Math.min(VoiceFilter.FRAME, Math.max(0, -skip));
        int taken = skip > 0 ? 0 : played.read(part, VoiceFilter.FRAME - silence);
        skip += VoiceFilter.FRAME - taken;
        Arrays.fill(frame, (short) 0);
        System.arraycopy(part, 0, frame, 2 * silence, 2 * taken);
        return frames == window && cutAnewIfOff();
    }

    /** A device that is opened again moves the sound by several milliseconds, which cannot wait for a whole window. */
    private void watchForJump(int left) {
        boolean farOff = left < -TOLERATED_SAMPLES || left > 2 * TOLERATED_SAMPLES;
        // A microphone that catches up after a stall is far off too, but by a frame less each time.
        boolean steady = frames == 0 || Math.abs(left - unfed[frames - 1]) < VoiceFilter.FRAME * 3 / 4;
        framesFarOff = farOff && steady ? framesFarOff + 1 : 0;
        if (framesFarOff == JUMP_FRAMES && window == WINDOW_FRAMES) {
            frames = 0;
            window = SHORT_WINDOW_FRAMES;
        }
    }

    private boolean cutAnewIfOff() {
        Arrays.sort(unfed, 0, window);
        int least = unfed[window / 10];
        boolean off = least < 0 || least > TOLERATED_SAMPLES;
        if (off) {
            skip += least - MARGIN_SAMPLES;
        }
        frames = 0;
        framesFarOff = 0;
        window = WINDOW_FRAMES;
        return off;
    }
}
