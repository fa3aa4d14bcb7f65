package intercom.ui.internal.kit;

import intercom.internal.threads.EventLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/**
 * The one beat on which live views refresh, so that they share frames. A JavaFX animation would wake the renderer for
 * every frame of the screen.
 */
public final class Ticker implements AutoCloseable {
    public static final int PER_SECOND = 25;

    /** {@code reached} is held here, as a binding lives only as long as somebody refers to it. */
    private record Listener(Node view, Runnable refresh, BooleanExpression reached) {}

    private final EventLoop timer = new EventLoop("window-ticker");
    private final List<Listener> listeners = new ArrayList<>();
    private final AtomicBoolean queued = new AtomicBoolean();
    private final BooleanProperty running = new SimpleBooleanProperty();
    private @Nullable Future<?> beat;
    private boolean closed;

    /** Runs {@code action} once on the JavaFX thread. */
    public static void after(Duration wait, Runnable action) {
        CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, Platform::runLater)
                .execute(action);
    }

    /** {@code refresh} runs on the JavaFX thread, and only while {@code view} is in the window. */
    public void onTick(Node view, Runnable refresh) {
        Listener listener = new Listener(view, refresh, reaches(view));
        listeners.add(listener);
        // Otherwise a view that returns would show its old figures until the next beat.
        listener.reached().subscribe((before, reached) -> {
            if (reached) {
                refresh.run();
            }
        });
    }

    /** Whether {@code view} is being refreshed, which means that somebody can see it move. */
    public BooleanExpression reaches(Node view) {
        return running.and(view.sceneProperty().isNotNull());
    }

    public void setRunning(boolean run) {
        if (beat != null) {
            beat.cancel(false);
        }
        running.set(run && !closed);
        beat = running.get() ? timer.every(Duration.ofMillis(1000 / PER_SECOND), this::queue) : null;
    }

    @Override
    public void close() {
        closed = true;
        setRunning(false);
        timer.stop();
    }

    /** A window that falls behind skips ticks; they never pile up. */
    private void queue() {
        if (!queued.getAndSet(true)) {
            Platform.runLater(this::tick);
        }
    }

    private void tick() {
        queued.set(false);
        for (Listener listener : listeners) {
            if (listener.view().getScene() != null) {
                listener.refresh().run();
            }
        }
    }
}
