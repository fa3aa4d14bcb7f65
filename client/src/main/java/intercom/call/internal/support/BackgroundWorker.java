package intercom.call.internal.support;

import intercom.internal.threads.Daemons;
import intercom.internal.threads.EventLoop;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does one kind of work that may block, in order and away from the phone's thread. */
public final class BackgroundWorker implements AutoCloseable {
    /** Longer than any work takes unless a disk or a device is stuck. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final EventLoop worker;
    private final Executor phone;
    private int unfinished;

    public BackgroundWorker(String name, Executor phone) {
        worker = new EventLoop(name);
        this.phone = phone;
    }

    /** The phone wakes afterwards, to show what has changed. */
    public void run(Runnable work) {
        run(work, () -> {});
    }

    /** {@code then} runs on the phone's thread, even if the work failed. */
    public void run(Runnable work, Runnable then) {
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
    public <T> void ask(Supplier<T> question, Consumer<T> then) {
        run(() -> {
            T answer = question.get();
            phone.execute(() -> then.accept(answer));
        });
    }

    public boolean isIdle() {
        return unfinished == 0;
    }

    /** Blocks, so it is only for before the phone's thread starts and after it has served its last task. */
    public void await() {
        worker.awaitTasks(PATIENCE);
    }

    /** Drops what has not begun, and waits for nothing. */
    public void abandon() {
        worker.stop();
    }

    /** Blocks like {@link #await}. */
    @Override
    public void close() {
        await();
        abandon();
    }
}
