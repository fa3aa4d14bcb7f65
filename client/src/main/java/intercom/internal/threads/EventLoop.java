package intercom.internal.threads;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** One thread that runs tasks in turn. After {@link #stop()} it drops new ones. */
public final class EventLoop implements Executor {
    private final ScheduledThreadPoolExecutor executor;

    public EventLoop(String name) {
        executor = new ScheduledThreadPoolExecutor(
                1, task -> Daemons.create(name, task), new ThreadPoolExecutor.DiscardPolicy());
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    public void after(Duration delay, Runnable task) {
        var unused = executor.schedule(() -> Daemons.runGuarded(task), delay.toNanos(), TimeUnit.NANOSECONDS);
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
}
