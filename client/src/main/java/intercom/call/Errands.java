package intercom.call;

import intercom.internal.threads.Daemons;
import intercom.internal.threads.EventLoop;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does one kind of work that may block, in order and away from the phone's thread. */
final class Errands implements AutoCloseable {
    /** Longer than any errand takes unless a disk or a device is stuck. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final EventLoop worker;
    private final Executor phone;
    private int unfinished;

    Errands(String name, Executor phone) {
        worker = new EventLoop(name);
        this.phone = phone;
    }

    /** The phone wakes afterwards, to show what has changed. */
    void run(Runnable work) {
        run(work, () -> {});
    }

    /** {@code then} runs on the phone's thread, even if the work failed. */
    void run(Runnable work, Runnable then) {
        unfinished++;
        worker.execute(() -> {
            Daemons.runGuarded(work);
            phone.execute(() -> {
                unfinished--;
                then.run();
            });
        });
    }

    /** {@code then} is given the answer on the phone's thread. */
    <T> void ask(Supplier<T> question, Consumer<T> then) {
        run(() -> {
            T answer = question.get();
            phone.execute(() -> then.accept(answer));
        });
    }

    boolean isIdle() {
        return unfinished == 0;
    }

    /** Blocks, so it is only for before the phone's thread starts and after it has served its last task. */
    void await() {
        worker.awaitTasks(PATIENCE);
    }

    /** Drops what has not begun, and waits for nothing. */
    void abandon() {
        worker.stop();
    }

    /** Blocks like {@link #await}. */
    @Override
    public void close() {
        await();
        abandon();
    }
}
