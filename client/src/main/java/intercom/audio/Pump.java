package intercom.audio;

import intercom.audio.internal.device.PortThread;

/**
 * An audio thread with no device.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Pump implements AutoCloseable {
    private final PortThread thread;

    /** Hands the stage blocks of silence in real time. */
    public static Pump onSystemClock(String name, SoundStage stage) {
        return new Pump(new PortThread(name, Direction.OUTPUT, stage));
    }

    private Pump(PortThread thread) {
        this.thread = thread;
    }

    @Override
    public void close() {
        thread.close();
    }
}
