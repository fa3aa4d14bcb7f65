package intercom.ui.internal.kit;

/**
 * Keeps a fault in one view's drawing from stopping the window. JavaFX never lays out a node again whose layout has
 * thrown, so without this the view would go on showing its last figures.
 */
public final class FaultGuard {
    private boolean failing;

    /** Returns whether the work was done. Of faults in a row, only the first goes to the log. */
    public boolean run(Runnable work) {
        try {
            work.run();
            failing = false;
        } catch (RuntimeException fault) {
            if (!failing) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), fault);
            }
            failing = true;
        }
        return !failing;
    }
}
