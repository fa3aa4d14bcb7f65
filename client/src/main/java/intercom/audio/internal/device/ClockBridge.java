package intercom.audio.internal.device;

import intercom.audio.Sound;
import intercom.internal.Pcm16;
import java.util.Arrays;

/**
 * Carries sound from one device's thread to the other's at a steady delay, although each has its own clock and blocks. The
 * delay runs from the writing of a block's first frame to the reading of a block's last, as a measured round trip does.
 * Between steps the sound passes bit for bit.
 */
public final class ClockBridge {
    /** 1.4 s, which is more than twice the longest round trip that can be measured. */
    private static final int CAPACITY = 1 << 16;

    private static final int MS = Sound.RATE / 1000;
    private static final int MAX_DELAY = 1000 * MS;
    private static final double FRAMES_PER_NANO = Sound.RATE / 1e9;

    /** The threads' jitter is averaged over this long, and a late block counts as no later than the limit. */
    private static final int SMOOTHING = 500 * MS;

    private static final int JITTER_LIMIT = 8 * MS;

    /** Blocks that are all beyond the jitter's limit for this long mean that a device has lost sound, or is another. */
    private static final int PATIENCE = 200 * MS;

    /** The least delay is what some of the last windows needed. One stall costs a gap, but leaves no delay behind. */
    private static final int WINDOW = 250 * MS;

    private static final int WINDOWS = 8;
    private static final int CONVINCING_WINDOWS = 3;

    /** Past the first the reader slides towards its place, and past the second it jumps there. */
    private static final int SLIDE_ERROR = MS;

    private static final int JUMP_ERROR = 10 * MS;

    /** Sliding by one frame in so many bends the pitch by under two cents, and still outruns any card's drift. */
    private static final int FRAMES_PER_SLIP = 1000;

    private final short[] ring = new short[2 * CAPACITY];
    private volatile long written;
    private volatile long endOfSound;
    private volatile long originNanos;
    private volatile int delayFrames;

    // The rest belongs to the reader.
    private long asked;
    private long position;
    private double offset;
    private int smoothedFrames;
    private int strayFrames;
    private final double[] neededByWindow = new double[WINDOWS];
    private final double[] sorted = new double[WINDOWS];
    private long watchedFrames;
    private double floorFrames;
    private int framesSinceSlip;
    private boolean sliding;

    /** If the threads' blocks and jitter take longer, the delay is the least that they allow. */
    public void setDelayMs(double ms) {
        delayFrames = (int) Math.min(MAX_DELAY, ms * MS);
    }

    public void write(short[] sound, int frames, long nowNanos) {
        long start = written;
        int any = 0;
        for (int i = 0; i < 2 * frames; i++) {
            ring[index(start, i)] = sound[i];
            any |= sound[i];
        }
        if (any != 0) {
            endOfSound = start + frames;
        }
        originNanos = nowNanos - (long) (start / FRAMES_PER_NANO);
        written = start + frames;
    }

    /** Fills the block, and returns false if it is sure to be silent. */
    public boolean read(short[] sound, int frames, long nowNanos) {
        long end = written;
        Arrays.fill(sound, 0, 2 * frames, (short) 0);
        if (end == 0 || frames == 0) {
            return false;
        }
        long place = place(end, frames, nowNanos);
        if (position >= endOfSound && place >= endOfSound) {
            position = place + frames;
            return false;
        }
        long error = place - position;
        if (Math.abs(error) > JUMP_ERROR || position + frames > end) {
            jump(place, end, sound, frames);
        } else {
            slide(error, end, sound, frames);
        }
        return true;
    }

    /** Where this block should begin. */
    private long place(long end, int frames, long nowNanos) {
        double deviation = (nowNanos - originNanos) * FRAMES_PER_NANO - asked - offset;
        strayFrames = Math.abs(deviation) > JITTER_LIMIT ? strayFrames + frames : 0;
        if (smoothedFrames == 0 || strayFrames > PATIENCE) {
            offset += deviation;
            smoothedFrames = frames;
            strayFrames = 0;
            watchedFrames = 0;
            floorFrames = 0;
            Arrays.fill(neededByWindow, 0);
        } else {
            smoothedFrames = Math.min(SMOOTHING, smoothedFrames + frames);
            offset += Math.max(-JITTER_LIMIT, Math.min(JITTER_LIMIT, deviation)) * frames / smoothedFrames;
        }
        double clock = asked + offset;
        followNeed(clock - end + 2 * SLIDE_ERROR, frames);
        asked += frames;
        return Math.round(clock - Math.max(delayFrames, floorFrames)) - frames;
    }

    private void followNeed(double needed, int frames) {
        long window = watchedFrames / WINDOW;
        int slot = (int) (window % WINDOWS);
        neededByWindow[slot] = Math.max(neededByWindow[slot], needed);
        watchedFrames += frames;
        boolean convinced = window >= CONVINCING_WINDOWS;
        if (!convinced) {
            floorFrames = Math.max(floorFrames, needed);
        }
        if (watchedFrames / WINDOW > window) {
            System.arraycopy(neededByWindow, 0, sorted, 0, WINDOWS);
            Arrays.sort(sorted);
            floorFrames = convinced ? sorted[WINDOWS - CONVINCING_WINDOWS] : floorFrames;
            neededByWindow[(slot + 1) % WINDOWS] = 0;
        }
    }

    private void jump(long place, long end, short[] sound, int frames) {
        for (int i = 0; i < 2 * frames; i++) {
            int frame = i / 2;
            float share = (frame + 1f) / frames;
            sound[i] = Pcm16.round((1 - share) * sample(position, i, end) + share * sample(place, i, end));
        }
        position = place + frames;
    }

    /** Now and then stretches the block, or shrinks it, by one frame. */
    private void slide(long error, long end, short[] sound, int frames) {
        sliding = Math.abs(error) > (sliding ? 1 : SLIDE_ERROR);
        framesSinceSlip = sliding ? framesSinceSlip + frames : 0;
        int slip = framesSinceSlip >= FRAMES_PER_SLIP && position + frames < end ? Long.signum(error) : 0;
        if (slip == 0) {
            for (int i = 0; i < 2 * frames; i++) {
                sound[i] = sample(position, i, end);
            }
            position += frames;
        } else {
            framesSinceSlip = 0;
            jump(position + slip, end, sound, frames);
        }
    }

    private short sample(long start, int sample, long end) {
        long frame = start + sample / 2;
        boolean kept = frame >= 0 && frame < end && frame > end - CAPACITY + Sound.MAX_BLOCK_FRAMES;
        return kept ? ring[index(start, sample)] : 0;
    }

    private static int index(long frame, int sample) {
        return (int) (2 * frame + sample) & (2 * CAPACITY - 1);
    }
}
