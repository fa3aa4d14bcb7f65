package intercom.ui.internal.dashboard;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import intercom.audio.file.OutputFile;
import intercom.call.Notice.Severity;
import intercom.ui.internal.kit.Banner;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Widgets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import javafx.concurrent.Task;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Saves the dashboard as it was when the user asked, off the JavaFX thread, and says how that went. */
final class ExportMenu extends MenuButton {
    private final FileDialogs dialogs;
    private final VBox outcome = new VBox();

    ExportMenu(FileDialogs dialogs, Supplier<Export.Subject> subject) {
        this.dialogs = dialogs;
        getStyleClass().addAll(Styles.BUTTON_ICON, Tweaks.NO_ARROW);
        Widgets.unshrinkable(Widgets.named(Widgets.withIcon(this, Feather.DOWNLOAD), "Export"));
        for (Export form : Export.values()) {
            getItems().add(Widgets.item(form.label(), () -> export(form, subject.get())));
        }
    }

    /** Where the result of the last export is told. */
    Node outcome() {
        return outcome;
    }

    private void export(Export form, Export.Subject subject) {
        Callable<byte[]> content = form.capture(subject);
        dialogs.save("Export", FileDialogs.nameFor(subject.peer(), form.extension()))
                .ifPresent(file -> save(content, file));
    }

    private void save(Callable<byte[]> content, Path file) {
        Task<Path> task = new Task<>() {
            @Override
            protected Path call() throws Exception {
                OutputFile.write(file, content.call());
                return file;
            }
        };
        task.setOnSucceeded(event -> tell(Severity.INFO, "Saved " + file.getFileName()));
        task.setOnFailed(
                event -> tell(Severity.ERROR, String.valueOf(task.getException().getMessage())));
        new Thread(task, "export").start();
    }

    private void tell(Severity severity, String message) {
        outcome.getChildren().setAll(Banner.dismissible(severity, message, outcome.getChildren()::clear));
    }
}
