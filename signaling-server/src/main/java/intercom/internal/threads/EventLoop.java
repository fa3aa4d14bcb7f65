package intercom.internal.threads;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One thread that runs tasks in turn. After {@link #stop()} it drops new ones. */
public final class EventLoop implements Executor {
    private final ScheduledThreadPoolExecutor executor;
    private final Consumer<Runnable> guard;

    /** A task's exception is treated as uncaught, and the loop goes on. */
    public EventLoop(String name) {
        this(name, Daemons::runGuarded);
    }

    /** {@code guard} runs each task, and must report what it throws, which the executor would swallow. */
    public EventLoop(String name, Consumer<Runnable> guard) {
        this.guard = guard;
        executor = new ScheduledThreadPoolExecutor(
                1, task -> Daemons.create(name, task), new ThreadPoolExecutor.DiscardPolicy());
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    public void after(Duration delay, Runnable task) {
        var unused = executor.schedule(() -> guard.accept(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Runs the task now and after each period, until the result is cancelled. */
    public Future<?> every(Duration period, Runnable task) {
        return executor.scheduleAtFixedRate(() -> guard.accept(task), 0, period.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Waits, for at most that long, until the tasks given so far have run, and tells whether they have. */
    public boolean awaitTasks(Duration patience) {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        execute(() -> reached.complete(true));
        return reached.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Drops the tasks that have not begun. */
    public void stop() {
        executor.shutdownNow();
    }

    /** Also waits, for at most that long, for the task that has begun. */
    public void stopAndWait(Duration patience) {
        stop();
        try {
            var unused = executor.awaitTermination(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
