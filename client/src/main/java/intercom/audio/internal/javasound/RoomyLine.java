package intercom.audio.internal.javasound;

import intercom.audio.Direction;
import intercom.audio.internal.device.OwnPeriodLine;
import java.util.function.LongSupplier;

/**
 * A line for a driver with a period of its own. It is opened far larger than needed. Input is drained as it comes, and
 * output is filled only so far, which leaves the delay to us and makes an underrun plain to see.
 */
final class RoomyLine implements OwnPeriodLine {
    /** Emptied this soon after being filled, the queue is smaller than the card's period. */
    private static final long PROMPT_NANOS = 5_000_000;

    private final JavaLine whole;
    private final Direction direction;
    private final Driver driver;
    private final LongSupplier clock;
    private int queueFrames;
    private boolean written;
    private boolean full;
    private long lookedNanos;

    RoomyLine(JavaLine whole, Direction direction, Driver driver, int queueFrames, LongSupplier clock) {
        this.whole = whole;
        this.direction = direction;
        this.driver = driver;
        this.queueFrames = queueFrames;
        this.clock = clock;
    }

    @Override
    public int rate() {
        return whole.rate();
    }

    @Override
    public int channels() {
        return whole.channels();
    }

    @Override
    public int sizeFrames() {
        return direction == Direction.INPUT ? whole.sizeFrames() : queueFrames;
    }

    @Override
    public double unseenMs() {
        return direction == Direction.INPUT ? 0 : driver.unseenOutputMs;
    }

    @Override
    public int availableFrames() {
        int available = whole.availableFrames();
        if (direction == Direction.INPUT) {
            return available;
        }
        int queued = whole.sizeFrames() - available;
        if (available == 0 && written) {
            // We never fill the line, so this is DirectSound after an underrun. Left alone it stays so for up to 400
            // ms.
            whole.line().flush();
            written = false;
            queued = 0;
        }
        long nowNanos = clock.getAsLong();
        if (queued == 0 && full && nowNanos - lookedNanos < PROMPT_NANOS) {
            queueFrames = Math.min(queueFrames * 3 / 2, whole.sizeFrames() * 2 / 3);
        }
        lookedNanos = nowNanos;
        // Resampling may leave a frame or two unfilled.
        full = queued >= queueFrames * 15 / 16;
        return Math.max(0, queueFrames - queued);
    }

    @Override
    public int transfer(byte[] bytes, int frames) {
        written = true;
        return whole.transfer(bytes, frames);
    }

    @Override
    public void close() {
        whole.close();
    }
}
