package intercom.ui.internal.model;

import intercom.audio.file.FileErrors;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** What the window itself has just done or found. Each item takes the place of the last. */
public final class News {
    /** {@code folder} is offered to be shown. */
    public record Item(Message message, Optional<Path> folder) {}

    private final ObjectProperty<Optional<Item>> latest = new SimpleObjectProperty<>(Optional.empty());

    public ObservableValue<Optional<Item>> latest() {
        return latest;
    }

    public Item tell(Message message) {
        return post(new Item(message, Optional.empty()));
    }

    public Item saved(Path file) {
        Optional<Path> folder = Optional.ofNullable(file.toAbsolutePath().getParent());
        Message message = folder.map(
                        found -> MessageCode.SAVED_IN.with(file.getFileName(), FileErrors.printable(found)))
                .orElse(MessageCode.SAVED.with(file.getFileName()));
        return post(new Item(message, folder));
    }

    @SuppressWarnings("ReferenceEquality") // The same words, told again later, are other news.
    public void withdraw(Item item) {
        if (latest.get().orElse(null) == item) {
            latest.set(Optional.empty());
        }
    }

    private Item post(Item item) {
        latest.set(Optional.empty());
        latest.set(Optional.of(item));
        return item;
    }
}
