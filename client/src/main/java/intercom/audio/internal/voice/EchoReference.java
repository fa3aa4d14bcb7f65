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

    /** The first cut comes before the canceller has learnt anything. */
    private static final int FIRST_WINDOW_FRAMES = 10;

    /** What is left unfed when the loudspeaker is at its latest, stalls aside. */
    private static final int MARGIN_SAMPLES = 24;

    /** Every new cut makes the canceller learn the room again, so 2 ms more are put up with. */
    private static final int TOLERATED_SAMPLES = MARGIN_SAMPLES + 96;

    private final SoundRing played = new SoundRing(Sound.RATE);
    private final short[] part = new short[2 * VoiceFilter.FRAME];
    private final int[] unfed = new int[WINDOW_FRAMES];
    private int window = FIRST_WINDOW_FRAMES;
    private int frames;

    /** Samples to pass over because they came too late; below 0, silence to put in first. */
    private int skip;

    /** For the loudspeaker's thread. */
    void add(short[] sound, int count) {
        played.write(sound, count);
    }

    /** Sound that is late counts as silence, and keeps its place in time. */
    void next(short[] frame) {
        unfed[frames++] = played.frames() - skip - VoiceFilter.FRAME;
        while (skip > 0 && played.frames() > 0) {
            skip -= played.read(part, Math.min(skip, VoiceFilter.FRAME));
        }
        int silence = Math.min(VoiceFilter.FRAME, Math.max(0, -skip));
        int taken = skip > 0 ? 0 : played.read(part, VoiceFilter.FRAME - silence);
        skip += VoiceFilter.FRAME - taken;
        Arrays.fill(frame, (short) 0);
        System.arraycopy(part, 0, frame, 2 * silence, 2 * taken);
        if (frames == window) {
            cutAnewIfOff();
        }
    }

    private void cutAnewIfOff() {
        Arrays.sort(unfed, 0, window);
        int least = unfed[window / 10];
        if (least < 0 || least > TOLERATED_SAMPLES) {
            skip += least - MARGIN_SAMPLES;
        }
        frames = 0;
        window = WINDOW_FRAMES;
    }
}
