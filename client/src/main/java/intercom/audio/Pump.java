package intercom.audio;

import intercom.internal.threads.Daemons;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/** An audio thread. It drives one stage from a port that can be swapped under it. */
public final class Pump implements AutoCloseable {
    private static final long PAUSE_AFTER_FAULT_NANOS = 10_000_000;

    private final SoundStage stage;
    private final Thread thread;
    private volatile Port port;
    private volatile boolean closed;
    private long faults;

    /** Hands the stage blocks of silence in real time. */
    public static Pump onSystemClock(String name, SoundStage stage) {
        return new Pump(name, stage, new ClockPort(Direction.OUTPUT));
    }

    Pump(String name, SoundStage stage, Port port) {
        this.stage = stage;
        this.port = port;
        thread = Daemons.urgent(name, this::run);
        thread.start();
    }

    void use(Port next) {
        port = next;
        LockSupport.unpark(thread);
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
                LoggerFactory.getLogger(Pump.class).error("A block of sound was lost on {}", thread.getName(), fault);
            }
            return PAUSE_AFTER_FAULT_NANOS;
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Threads.awaitBriefly(thread);
    }
}
