package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Stands in for a missing sound card: it hands the stage silence in real time, and discards what comes back. */
final class ClockPort implements Port {
    private static final int BLOCK_FRAMES = 128;

    /** After a longer pause, such as a suspended laptop, catching up would only flood the call. */
    private static final long MAX_BACKLOG_NANOS = 1_000_000_000;

    private final short[] block = Sound.newBlock();
    private final Direction direction;
    private final BooleanSupplier unhurried;
    private boolean started;
    private long startNanos;
    private long frames;

    ClockPort(Direction direction) {
        this(direction, () -> false);
    }

    /** While {@code unhurried} it moves the longest blocks, and so wakes an eighth as often. */
    ClockPort(Direction direction, BooleanSupplier unhurried) {
        this.direction = direction;
        this.unhurried = unhurried;
    }

    @Override
    public long move(SoundStage stage, long nowNanos) {
        long lateNanos = nowNanos - startNanos - nanos(frames);
        if (!started || lateNanos > MAX_BACKLOG_NANOS) {
            startAt(nowNanos);
        } else if (lateNanos < 0) {
            return -lateNanos;
        }
        int blockFrames = unhurried.getAsBoolean() ? Sound.MAX_BLOCK_FRAMES : BLOCK_FRAMES;
        Arrays.fill(block, 0, 2 * blockFrames, (short) 0);
        stage.process(block, blockFrames, nowNanos);
        frames += blockFrames;
        // Output catches up at twice real time, so that packets held up by the same pause arrive first.
        long pauseNanos = direction == Direction.OUTPUT ? nanos(blockFrames) / 2 : 0;
        return Math.max(pauseNanos, startNanos + nanos(frames) - nowNanos);
    }

    void startAt(long nanos) {
        started = true;
        startNanos = nanos;
        frames = 0;
    }

    boolean isDue(long nowNanos) {
        return nowNanos - startNanos >= nanos(frames);
    }

    private static long nanos(long frames) {
        return (long) (Sound.toMs((double) frames) * 1e6);
    }
}
