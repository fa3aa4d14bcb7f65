package intercom.server.internal.report;

import intercom.internal.threads.EventLoop;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Prints the log on a thread of its own, so that a paused terminal or a full pipe costs lines and not calls. */
public final class LogWriter implements Consumer<String> {
    private static final int MAX_WAITING_LINES = 20_000;

    private final PrintWriter out;
    private final AtomicLong dropped = new AtomicLong();
    private final Semaphore places = new Semaphore(MAX_WAITING_LINES);
    private final EventLoop printer = new EventLoop("server-log");

    public LogWriter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void accept(String line) {
        if (!places.tryAcquire()) {
            dropped.incrementAndGet();
            return;
        }
        printer.execute(() -> {
            places.release();
            out.println(line);
            if (places.availablePermits() == MAX_WAITING_LINES && dropped.get() > 0) {
                new EventLog(out::println).write("dropped", dropped.getAndSet(0) + " lines of the log");
            }
        });
    }

    /** Gives the last lines a second to get out. */
    public void finish() {
        printer.awaitTasks(Duration.ofSeconds(1));
        printer.stop();
    }
}
