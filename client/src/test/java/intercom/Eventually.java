package intercom;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for other threads, patiently enough for a loaded machine. */
public final class Eventually {
    private Eventually() {}

    public static void eventually(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline)
                    .withFailMessage("Timed out waiting until %s", what)
                    .isNegative();
            // JUnit's time limit interrupts, which would only make the pause below return at once.
            assertThat(Thread.interrupted())
                    .withFailMessage("Interrupted waiting until %s", what)
                    .isFalse();
            LockSupport.parkNanos(10_000_000);
        }
    }
}
