package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import java.util.Arrays;

/** Stands in for a missing sound card: it hands the stage silence in real time, and discards what comes back. */
final class ClockPort implements Port {
    private static final int BLOCK_FRAMES = 128;

    /** After a longer pause, such as a suspended laptop, catching up would only flood the call. */
    private static final long MAX_BACKLOG_NANOS = 1_000_000_000;

    /** Output catches up at twice real time, so that packets held up by the same pause arrive first. */
    private static final long OUTPUT_PAUSE_NANOS = nanos(BLOCK_FRAMES) / 2;

    private final short[] block = new short[2 * BLOCK_FRAMES];
    private final long pauseNanos;
    private boolean started;
    private long startNanos;
    private long frames;

    ClockPort(Direction direction) {
        pauseNanos = direction == Direction.OUTPUT ? OUTPUT_PAUSE_NANOS : 0;
    }

    @Override
    public long move(SoundStage stage, long nowNanos) {
        long lateNanos = nowNanos - startNanos - nanos(frames);
        if (!started || lateNanos > MAX_BACKLOG_NANOS) {
            startAt(nowNanos);
        } else if (lateNanos < 0) {
            return -lateNanos;
        }
        Arrays.fill(block, (short) 0);
        stage.process(block, BLOCK_FRAMES, nowNanos);
        frames += BLOCK_FRAMES;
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
