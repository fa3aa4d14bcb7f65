package intercom.ui.internal.trial;

import intercom.audio.Sound;
import intercom.audio.SoundRing;
import intercom.audio.SoundStage;

/** Keeps the last two seconds that were not a pause. The microphone's thread feeds it, and one other reads it. */
final class RecentSpeech implements SoundStage {
    private static final int FRAMES = 2 * Sound.RATE;

    /** Mean square of -50 dBFS. */
    private static final double AUDIBLE_POWER = 1.07e4;

    private final SoundRing queue = new SoundRing(FRAMES);
    private final short[] newest = new short[2 * FRAMES];
    private final short[] kept = new short[2 * FRAMES];
    private int framesHeard;
    private boolean fresh;
    private boolean any;

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        queue.write(sound, frames);
    }

    /** Takes in what has come since the last call. While {@code held}, it does not replace what is kept. */
    void catchUp(boolean held) {
        short[] block = Sound.newBlock();
        int left = queue.frames();
        System.arraycopy(newest, 2 * left, newest, 0, 2 * (FRAMES - left));
        framesHeard = Math.min(FRAMES, framesHeard + left);
        boolean grew = left > 0;
        while (left > 0) {
            int count = queue.read(block, Math.min(left, Sound.MAX_BLOCK_FRAMES));
            System.arraycopy(block, 0, newest, 2 * (FRAMES - left), 2 * count);
            left -= count;
        }
        if (grew && !held && framesHeard == FRAMES && isAudible(0, FRAMES) && isAudible(FRAMES, 2 * FRAMES)) {
            System.arraycopy(newest, 0, kept, 0, kept.length);
            fresh = true;
            any = true;
        }
    }

    boolean isEmpty() {
        return !any;
    }

    /** Whether there is other sound than {@link #take} last gave. */
    boolean isFresh() {
        return fresh;
    }

    /** Interleaved stereo, which lasts until the next {@link #catchUp}. */
    short[] sound() {
        return kept;
    }

    /** The {@link #sound}, which is then no longer fresh. */
    short[] take() {
        fresh = false;
        return kept;
    }

    private boolean isAudible(int from, int to) {
        long energy = 0;
        for (int i = from; i < to; i++) {
            energy += (long) newest[i] * newest[i];
        }
        return energy > AUDIBLE_POWER * (to - from);
    }
}
