package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.internal.threads.Daemons;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/** An audio thread. It drives one stage from a port that can be swapped under it. */
public final class PortThread implements AutoCloseable {
    private static final long PAUSE_AFTER_FAULT_NANOS = 10_000_000;

    /** How long to wait for a thread that may be stuck in a driver, which must never hold up a hang-up. */
    static final long PATIENCE_MS = 500;

    private final Direction direction;
    private final SoundStage stage;
    private final Thread thread;
    private volatile Port port;
    private volatile boolean unhurried;
    private volatile boolean closed;
    private long faults;

    /** It starts on the system clock. */
    public PortThread(String name, Direction direction, SoundStage stage) {
        this.direction = direction;
        this.stage = stage;
        port = ClockPort.unhurriedWhile(() -> unhurried, direction);
        thread = Daemons.urgent(name, this::run);
        thread.start();
    }

    void use(Port next) {
        port = next;
        LockSupport.unpark(thread);
    }

    void useClock() {
        use(ClockPort.unhurriedWhile(() -> unhurried, direction));
    }

    void setUnhurried(boolean on) {
        unhurried = on;
    }

    private void run() {
        while (!closed) {
            long nowNanos = System.nanoTime();
            LockSupport.parkNanos(nowNanos + move(nowNanos) - System.nanoTime());
        }
    }

    private long move(long nowNanos) {
        try {
            return port.move(stage, nowNanos);
        } catch (RuntimeException fault) {
            if (faults++ == 0) {
                LoggerFactory.getLogger(PortThread.class)
                        .error("A block of sound was lost on {}", thread.getName(), fault);
            }
            return PAUSE_AFTER_FAULT_NANOS;
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Daemons.await(thread, PATIENCE_MS);
    }
}
