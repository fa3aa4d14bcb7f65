package intercom.audio.internal.pipe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.audio.Sound;

/**
 * Holds a pipe's sound between one thread that writes and one that plays, with no lock. A file on the pipe is played
 * whole, and its writer is held back. Of a live source only the newest sound is played, just late enough to run steadily.
 */
public final class PipeBuffer {
    /** More than a live source can have piled up while this program started, so whatever fills it is a file. */
    private static final int CAPACITY_FRAMES = 10 * Sound.RATE;

    /** Sound of an unknown kind is kept back this long, in which a live source shows itself. */
    private static final long DOUBT_NANOS = MILLISECONDS.toNanos(1000);

    /** A player that stayed away this long was between calls. */
    private static final long ABSENCE_NANOS = MILLISECONDS.toNanos(100);

    /** Covers a late wake-up of the source or of the thread that reads it. */
    private static final int MARGIN_FRAMES = 10 * Sound.RATE / 1000;

    /** What was never needed in this time is delay, as a stall or a faster clock leaves it. */
    private static final long TRIM_NANOS = MILLISECONDS.toNanos(600);

    /** Follows a change within about half a second, and hides the sawtooth of the source's blocks. */
    private static final double SMOOTHING = 0.005;

    private final short[] samples = new short[2 * CAPACITY_FRAMES];
    private final PaceWatch pace = new PaceWatch();
    private final long startNanos;
    private volatile long written;
    private volatile long taken;
    private volatile boolean filled;
    private volatile boolean ended;
    private volatile double meanFrames;

    // The rest belongs to the thread that plays.
    private boolean following;
    private long lastReadNanos;
    private long trimAtNanos;
    private long leastSpareFrames;
    private int pauseFrames;

    public PipeBuffer(long nowNanos) {
        startNanos = nowNanos;
    }

    /** Whether the writer may add so many frames now. A live source overwrites what nobody played. */
    public boolean hasRoomFor(int frames) {
        boolean room = pace.isLive() || written + frames - taken <= CAPACITY_FRAMES;
        filled |= !room;
        return room;
    }

    /** {@code awaited} says that the pipe was empty until this sound came. */
    public void write(short[] sound, int frames, boolean awaited, long nowNanos) {
        long end = written;
        if (awaited && !filled) {
            pace.arrived(end, nowNanos);
        }
        for (int i = 0; i < 2 * frames; i++) {
            samples[index(end, i)] = sound[i];
        }
        written = end + frames;
    }

    public void end() {
        ended = true;
    }

    public boolean finished() {
        return ended && taken == written;
    }

    /** Whether a live source has ended, so that what is left of it is too old for a later call. */
    public boolean hasStopped() {
        return ended && pace.isLive();
    }

    public boolean mayBeLive() {
        return !ended && !filled;
    }

    /** How old live sound is when played: half of the source's block on average, and then its wait here. */
    public double delayMs() {
        return pace.isLive() ? Sound.toMs(meanFrames) + pace.blockMs() / 2 : 0;
    }

    /** As {@link intercom.audio.SoundFeed#read}. */
    public int read(short[] sound, int frames, long nowNanos) {
        if (pace.isLive()) {
            return readLive(sound, frames, nowNanos);
        }
        return mayBeLive() && nowNanos - startNanos < DOUBT_NANOS ? 0 : take(sound, frames);
    }

    private int readLive(short[] sound, int frames, long nowNanos) {
        if (!following || nowNanos - lastReadNanos > ABSENCE_NANOS) {
            following = true;
            taken = written;
            meanFrames = MARGIN_FRAMES + pace.blockMs() * Sound.RATE / 2000;
            restart(nowNanos);
        }
        lastReadNanos = nowNanos;
        long level = written - taken;
        if (pauseFrames > 0) {
            pauseFrames -= level > 0 || ended ? frames : 0;
            return 0;
        }
        if (level < frames && !ended) {
            restart(nowNanos);
            return 0;
        }
        double before = meanFrames;
        meanFrames = before + SMOOTHING * (level - before);
        leastSpareFrames = Math.min(leastSpareFrames, level - frames);
        int count = take(sound, frames);
        if (nowNanos - trimAtNanos >= 0) {
            if (leastSpareFrames > 2 * MARGIN_FRAMES) {
                skip(leastSpareFrames - MARGIN_FRAMES, sound, count);
            }
            watchFrom(nowNanos);
        }
        return count;
    }

    private void restart(long nowNanos) {
        pauseFrames = MARGIN_FRAMES;
        watchFrom(nowNanos);
    }

    private void watchFrom(long nowNanos) {
        trimAtNanos = nowNanos + TRIM_NANOS;
        leastSpareFrames = Long.MAX_VALUE;
    }

    private int take(short[] sound, int frames) {
        long start = taken;
        int count = (int) Math.min(frames, written - start);
        for (int i = 0; i < 2 * count; i++) {
            sound[i] = samples[index(start, i)];
        }
        taken = start + count;
        return count;
    }

    /** Fades the block that was just taken into the one that ends where playing goes on, so that nothing clicks. */
    private void skip(long skippedFrames, short[] sound, int frames) {
        long next = taken + skippedFrames;
        for (int i = 0; i < 2 * frames; i++) {
            int faded = i / 2 + 1;
            sound[i] = (short) ((sound[i] * (frames - faded) + samples[index(next - frames, i)] * faded) / frames);
        }
        taken = next;
        meanFrames = Math.max(MARGIN_FRAMES, meanFrames - skippedFrames);
    }

    private int index(long frame, int sample) {
        return (int) ((2 * frame + sample) % samples.length);
    }
}
