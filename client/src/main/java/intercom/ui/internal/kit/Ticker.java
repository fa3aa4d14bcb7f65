package intercom.ui.internal.kit;

import intercom.audio.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * The one beat on which live views refresh, so that they share frames. A JavaFX animation would wake the renderer for
 * every frame of the screen.
 */
public final class Ticker implements AutoCloseable {
    public static final int PER_SECOND = 5;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("window-ticker", task));
    private final List<LongConsumer> listeners = new ArrayList<>();
    private final AtomicBoolean queued = new AtomicBoolean();
    private @Nullable Future<?> running;
    private long ticks;

    /** {@code listener} is given the count of ticks so far, on the JavaFX thread. */
    public void onTick(LongConsumer listener) {
        listeners.add(listener);
    }

    public void setRunning(boolean run) {
        if (running != null) {
            running.cancel(false);
        }
        running = run && !timer.isShutdown()
                ? timer.scheduleWithFixedDelay(this::queue, 0, 1000 / PER_SECOND, TimeUnit.MILLISECONDS)
                : null;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    /** A window that falls behind skips ticks; they never pile up. */
    private void queue() {
        if (!queued.getAndSet(true)) {
            Platform.runLater(this::tick);
        }
    }

    private void tick() {
        queued.set(false);
        ticks++;
        listeners.forEach(listener -> listener.accept(ticks));
    }
}
