package intercom.ui.internal.kit;

import intercom.text.FileNames;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import javafx.application.Application;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.FileChooser.ExtensionFilter;
import javafx.stage.Stage;

/** Asks the user for a file. An empty answer means that they cancelled. */
public interface FileDialogs {
    Optional<Path> openSound();

    /** The dialog opens in {@code folder}, which must exist. */
    Optional<Path> save(String title, Path folder, String suggestedName);

    Optional<Path> chooseFolder(String title);

    /** Shows the folder in the system's file manager. */
    void reveal(Path folder);

    /** A name such as {@code intercom-kitchen-2025-03-01-142501.csv}. */
    static String nameFor(String peer, String extension) {
        String time = LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmmss", Locale.ROOT));
        return "intercom-" + FileNames.safe(peer) + "-" + time + "." + extension;
    }

    /** The system's own dialogs. */
    static FileDialogs of(Stage owner) {
        return new FileDialogs() {
            @Override
            public Optional<Path> openSound() {
                FileChooser chooser = new FileChooser();
                chooser.setTitle("Play a file into the call");
                chooser.getExtensionFilters()
                        .addAll(
                                new ExtensionFilter(
                                        "Sound files",
                                        "*.wav",
                                        "*.flac",
                                        "*.mp3",
                                        "*.ogg",
                                        "*.oga",
                                        "*.aif",
                                        "*.aiff",
                                        "*.au"),
                                new ExtensionFilter("All files", "*"));
                return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
            }

            @Override
            public Optional<Path> save(String title, Path folder, String suggestedName) {
                FileChooser chooser = new FileChooser();
                chooser.setTitle(title);
                chooser.setInitialDirectory(folder.toFile());
                chooser.setInitialFileName(suggestedName);
                return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
            }

            @Override
            public Optional<Path> chooseFolder(String title) {
                DirectoryChooser chooser = new DirectoryChooser();
                chooser.setTitle(title);
                return Optional.ofNullable(chooser.showDialog(owner)).map(File::toPath);
            }

            @Override
            public void reveal(Path folder) {
                // JavaFX offers the desktop's services only through an application.
                Application services = new Application() {
                    @Override
                    public void start(Stage unused) {}
                };
                // Before the first recording there is no such folder yet.
                folder.toFile().mkdirs();
                services.getHostServices().showDocument(folder.toUri().toString());
            }
        };
    }
}
