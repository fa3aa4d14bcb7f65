package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/** Stands in for a missing sound card: it hands the stage silence in real time, and discards what comes back. */
public final class ClockPort implements Port {
    private static final int BLOCK_FRAMES = 128;

    /** After a longer pause, such as a suspended laptop, catching up would only flood the call. */
    private static final long MAX_BACKLOG_NANOS = 1_000_000_000;

    private final short[] block = Sound.newBlock();
    private final Direction direction;
    private final IntSupplier blockSize;
    private boolean started;
    private long startNanos;
    private long frames;

    public ClockPort(Direction direction) {
        this(direction, () -> BLOCK_FRAMES);
    }

    public ClockPort(Direction direction, IntSupplier blockSize) {
        this.direction = direction;
        this.blockSize = blockSize;
    }

    /** While {@code unhurried} it moves the longest blocks, and so wakes an eighth as often. */
    static ClockPort unhurriedWhile(BooleanSupplier unhurried, Direction direction) {
        return new ClockPort(direction, () -> unhurried.getAsBoolean() ? Sound.MAX_BLOCK_FRAMES : BLOCK_FRAMES);
    }

    @Override
    public long move(SoundStage stage, long nowNanos) {
        long lateNanos = nowNanos - startNanos - nanos(frames);
        if (!started || lateNanos > MAX_BACKLOG_NANOS) {
            startAt(nowNanos);
        } else if (lateNanos < 0) {
            return -lateNanos;
        }
        int blockFrames = blockSize.getAsInt();
        Arrays.fill(block, 0, 2 * blockFrames, (short) 0);
        stage.process(block, blockFrames, nowNanos);
        frames += blockFrames;
        // Output catches up at twice real time, so that packets held up by the same pause arrive first.
        long pauseNanos = direction == Direction.OUTPUT ? nanos(blockFrames) / 2 : 0;
        return Math.max(pauseNanos, startNanos + nanos(frames) - nowNanos);
    }

    public void startAt(long nanos) {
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
