package intercom.codec.internal.icw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Passes a few reused buffers, in order, from the caller to a second stage that may run beside it on an executor. */
public final class Handover<T> {
    private static final int BUFFERS = 8;

    public interface Stage<T> {
        void accept(T buffer) throws IOException;
    }

    private final Stage<T> stage;
    private final Executor executor;
    private final Queue<CompletableFuture<T>> returning = new ArrayDeque<>();
    private CompletableFuture<?> latest = CompletableFuture.completedFuture(null);

    public Handover(Supplier<T> newBuffer, Stage<T> stage, Executor executor) {
        this.stage = stage;
        this.executor = executor;
        for (int i = 0; i < BUFFERS; i++) {
            returning.add(CompletableFuture.completedFuture(newBuffer.get()));
        }
    }

    /** Waits for a free buffer. A failure of the second stage is thrown here or from {@link #finish}. */
    public T take() throws IOException {
        return await(returning.remove());
    }

    public void give(T buffer) {
        CompletableFuture<T> done = latest.thenApplyAsync(before -> run(buffer), executor);
        returning.add(done);
        latest = done;
    }

    /** Waits until the second stage has dealt with all that it was given. */
    public void finish() throws IOException {
        await(latest);
    }

    private T run(T buffer) {
        try {
            stage.accept(buffer);
            return buffer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <R> R await(CompletableFuture<R> future) throws IOException {
        try {
            return future.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UncheckedIOException failure) {
                throw failure.getCause();
            }
            throw e;
        }
    }
}
