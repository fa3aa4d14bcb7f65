package intercom.audio;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Where an engine keeps what it learns about devices. Any thread may use it, and it never blocks. */
public interface DeviceMemory {
    DeviceNotes notes();

    void update(UnaryOperator<DeviceNotes> change);

    /** Lasts as long as the program. */
    static DeviceMemory temporary() {
        AtomicReference<DeviceNotes> notes = new AtomicReference<>(DeviceNotes.NONE);
        return of(() -> Objects.requireNonNull(notes.get()), notes::updateAndGet);
    }

    static DeviceMemory of(Supplier<DeviceNotes> reader, Consumer<UnaryOperator<DeviceNotes>> writer) {
        return new DeviceMemory() {
            @Override
            public DeviceNotes notes() {
                return reader.get();
            }

            @Override
            public void update(UnaryOperator<DeviceNotes> change) {
                writer.accept(change);
            }
        };
    }
}
