package intercom.ui.internal.model;

import intercom.audio.file.FileErrors;
import intercom.call.Notice.Severity;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** What the window itself has just done or found. Each item takes the place of the last. */
public final class News {
    /** {@code folder} is offered to be shown. */
    public record Item(Severity severity, String text, Optional<Path> folder) {}

    private final ObjectProperty<Optional<Item>> latest = new SimpleObjectProperty<>(Optional.empty());

    public ObservableValue<Optional<Item>> latest() {
        return latest;
    }

    public Item tell(Severity severity, String text) {
        return post(new Item(severity, text, Optional.empty()));
    }

    public Item saved(Path file) {
        Optional<Path> folder = Optional.ofNullable(file.toAbsolutePath().getParent());
        String where = folder.map(found -> " in " + FileErrors.printable(found)).orElse("");
        return post(new Item(Severity.INFO, "Saved " + file.getFileName() + where + ".", folder));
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
