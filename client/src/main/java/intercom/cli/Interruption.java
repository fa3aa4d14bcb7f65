package intercom.cli;

import intercom.internal.threads.Daemons;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an orderly end: it runs an action, then gives the command a moment to finish. */
final class Interruption implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 2;

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean happened;

    Interruption(Runnable action) {
        hook = Daemons.create("interruption", () -> handle(action));
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Whether the program was interrupted and the action is done. */
    boolean happened() {
        return happened;
    }

    private void handle(Runnable action) {
        action.run();
        happened = true;
        try {
            finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook is running, and the latch has just let it go.
        }
    }
}
