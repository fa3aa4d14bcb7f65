package intercom.server.internal.report;

import java.io.PrintWriter;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Prints the log on a thread of its own, so that a paused terminal or a full pipe costs lines and not calls. */
public final class LogWriter implements Consumer<String> {
    private static final int MAX_WAITING_LINES = 20_000;

    private final PrintWriter out;
    private final AtomicLong dropped = new AtomicLong();
    private final ThreadPoolExecutor printer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_WAITING_LINES),
            (line, full) -> dropped.incrementAndGet());

    public LogWriter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void accept(String line) {
        printer.execute(() -> {
            out.println(line);
            if (printer.getQueue().isEmpty() && dropped.get() > 0) {
                new EventLog(out::println).write("dropped", dropped.getAndSet(0) + " lines of the log");
            }
        });
    }

    /** Gives the last lines a second to get out. */
    public void finish() {
        printer.shutdown();
        try {
            printer.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
