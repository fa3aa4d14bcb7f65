package intercom.settings;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A value that changes at once in memory, from any thread, and reaches its file at the next {@link #save}. */
public final class Store<T> {
    private final @Nullable StoredFile<T> file;
    private final AtomicReference<T> current;
    private T saved;

    /** For a file of its own, kept as a profile's are. {@code problems} is given a sentence if it cannot be read or written. */
    public static <T> Store<T> open(Path file, Class<T> type, T defaults, Consumer<String> problems) {
        return of(new StoredFile<>(file, type, defaults, problems));
    }

    static <T> Store<T> inMemory(T value) {
        return new Store<>(null, value);
    }

    static <T> Store<T> of(StoredFile<T> file) {
        return new Store<>(file, file.load());
    }

    private Store(@Nullable StoredFile<T> file, T value) {
        this.file = file;
        current = new AtomicReference<>(value);
        saved = value;
    }

    public T get() {
        return Objects.requireNonNull(current.get());
    }

    public void update(UnaryOperator<T> change) {
        current.updateAndGet(change);
    }

    /** Changes the value for this run only, as a command-line flag does. Call it before any {@link #update}. */
    public synchronized void override(UnaryOperator<T> change) {
        saved = current.updateAndGet(change);
    }

    /** Writes what has changed, and takes up what other programs have written. It may block. */
    public void sync() {
        save();
        refresh();
    }

    /** Writes what has changed. It may block. */
    public synchronized void save() {
        T value = get();
        if (file != null && !value.equals(saved) && file.save(saved, value)) {
            saved = value;
        }
    }

    /** Takes up what others have saved, unless changes of our own are waiting. */
    synchronized void refresh() {
        T value = get();
        if (file != null && value.equals(saved)) {
            file.loadIfChanged().ifPresent(theirs -> saved = current.compareAndSet(value, theirs) ? theirs : saved);
        }
    }
}
