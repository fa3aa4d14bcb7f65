package intercom.server.internal.routing;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.report.EventLog;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The one thread that owns names and calls. The threads that carry sound never wait for it, nor so for a directory. */
public final class RoutingLoop implements Executor {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);

    private final EventLog log;
    private final Semaphore room = new Semaphore(FixedLimits.WAITING_MESSAGES);
    private final ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(
            1,
            task -> {
                Thread thread = new Thread(task, "server-routing");
                thread.setDaemon(true);
                return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());

    public RoutingLoop(EventLog log) {
        this.log = log;
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    public void after(Duration delay, Runnable task) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                log.write("error", e); // The executor would swallow it.
            }
        };
        var unused = executor.schedule(guarded, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** For clients' messages. When too many are waiting so does the caller, and TCP then slows the senders. */
    void executeWhenThereIsRoom(Runnable task) {
        try {
            room.acquire();
            execute(() -> {
                room.release();
                task.run();
            });
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    /** Drops the tasks that have not begun, and waits for the one that has. */
    public void stop() {
        executor.shutdownNow();
        try {
            var unused = executor.awaitTermination(TIME_TO_STOP.toMillis(), MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
