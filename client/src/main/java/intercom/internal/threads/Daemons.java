package intercom.internal.threads;

/** Our threads never keep the program alive, and survive a bug in one task. */
public final class Daemons {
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
            RealTime.raiseCurrentThread();
            work.run();
        });
        thread.setPriority(Thread.MAX_PRIORITY);
        return thread;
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
