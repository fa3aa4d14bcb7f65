package intercom.ui.internal.dashboard;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import intercom.audio.file.OutputFile;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.News;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.concurrent.Task;
import javafx.scene.control.MenuButton;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Saves the dashboard as it was when the user asked, off the JavaFX thread, and says how that went. */
final class ExportMenu extends MenuButton {
    private final FileDialogs dialogs;
    private final News news;
    private @Nullable Path lastFolder;

    ExportMenu(FileDialogs dialogs, News news, Supplier<Export.Subject> subject) {
        this.dialogs = dialogs;
        this.news = news;
        getStyleClass().addAll(Styles.BUTTON_ICON, Tweaks.NO_ARROW);
        Widgets.unshrinkable(Widgets.named(Widgets.withIcon(this, Feather.DOWNLOAD), "Export"));
        for (Export form : Export.values()) {
            getItems().add(Widgets.item(form.label(), () -> export(form, subject.get())));
        }
    }

    private void export(Export form, Export.Subject subject) {
        Callable<byte[]> content = form.capture(subject);
        dialogs.save("Export", startingFolder(), FileDialogs.nameFor(subject.peer(), form.extension()))
                .ifPresent(file -> save(content, file));
    }

    /** That of the last export, or else the user's documents or home. */
    private Path startingFolder() {
        Path home = Path.of(System.getProperty("user.home"));
        return Stream.concat(Stream.ofNullable(lastFolder), Stream.of(home.resolve("Documents"), home))
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(Path.of("").toAbsolutePath());
    }

    private void save(Callable<byte[]> content, Path file) {
        lastFolder = file.toAbsolutePath().getParent();
        Task<Path> task = new Task<>() {
            @Override
            protected Path call() throws Exception {
                OutputFile.write(file, content.call());
                return file;
            }
        };
        task.setOnSucceeded(event -> news.saved(file));
        task.setOnFailed(event ->
                news.tell(MessageCode.FILE_FAILED.with(task.getException().getMessage())));
        Daemons.create("export", task).start();
    }
}
