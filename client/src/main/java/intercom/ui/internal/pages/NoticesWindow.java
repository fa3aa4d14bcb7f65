package intercom.ui.internal.pages;

import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.News;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.concurrent.Task;
import javafx.scene.Scene;
import javafx.scene.control.ListView;
import javafx.stage.Stage;

/** Shows the licences of the libraries, from the file that every package has beside its {@code lib} folder. */
final class NoticesWindow {
    private static final String FILE = "THIRD-PARTY-NOTICES.txt";

    private NoticesWindow() {}

    static void open(Scene main, News news) {
        Task<List<String>> reading = new Task<>() {
            @Override
            protected List<String> call() throws IOException, URISyntaxException {
                Path jar = Path.of(NoticesWindow.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                return Files.readAllLines(jar.resolveSibling("..").resolve(FILE));
            }
        };
        reading.setOnSucceeded(event -> show(reading.getValue(), main));
        reading.setOnFailed(event -> news.tell(MessageCode.PART_MISSING.with(FILE)));
        Daemons.create("notices", reading).start();
    }

    /** A list lays out only the lines in view, and there are thousands. */
    private static void show(List<String> lines, Scene main) {
        ListView<String> text = Widgets.styled(new ListView<>(FXCollections.observableList(lines)), "licences");
        text.setAccessibleText("Third-party notices");
        Stage stage = new Stage();
        stage.initOwner(main.getWindow());
        stage.setTitle("Third-party notices");
        stage.setScene(new Scene(text, 720, 520));
        stage.getScene().getStylesheets().setAll(main.getStylesheets());
        stage.show();
    }
}
