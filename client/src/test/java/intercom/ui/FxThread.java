package intercom.ui;

import java.util.ArrayList;
import java.util.List;

/** For tests of single views, which need JavaFX's thread but no window. */
public final class FxThread {
    private FxThread() {}

    /** Runs the work there, and returns what it reported as uncaught. */
    public static List<Throwable> faultsOf(Runnable work) {
        User.startToolkit();
        List<Throwable> faults = new ArrayList<>();
        User.act(() -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> faults.add(fault));
            work.run();
        });
        return faults;
    }
}
