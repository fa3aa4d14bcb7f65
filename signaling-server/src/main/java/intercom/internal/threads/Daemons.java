package intercom.internal.threads;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Our threads never keep the program alive, and survive a bug in one task. */
public final class Daemons {
    private static volatile Runnable raise = () -> {};

    private Daemons() {}

    public static Thread create(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** For work that sound waits for. */
    @SuppressWarnings("ThreadPriorityCheck") // Only a hint: fewer dropouts where the system honours it.
    public static Thread urgent(String name, Runnable work) {
        Thread thread = create(name, () -> {
            raise.run();
            work.run();
        });
        thread.setPriority(Thread.MAX_PRIORITY);
        return thread;
    }

    /** Each urgent thread runs this first. Real-time scheduling takes native calls, which only the client can make. */
    public static void raiseUrgentThreadsWith(Runnable raiseCurrentThread) {
        raise = raiseCurrentThread;
    }

    /** For work that is shared among cores, or whose results are awaited. Otherwise see {@link EventLoop}. */
    public static ExecutorService pool(String name, int threads) {
        return Executors.newFixedThreadPool(threads, work -> create(name, work));
    }

    public static void await(Thread thread, long patienceMs) {
        try {
            thread.join(patienceMs);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Treats an exception as uncaught, without ending the thread. */
    public static void runGuarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException bug) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), bug);
        }
    }
}
