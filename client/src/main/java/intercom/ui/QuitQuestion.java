package intercom.ui;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.Optional;
import java.util.StringJoiner;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Asks before quitting would cut anybody off. */
final class QuitQuestion {
    private static final int WIDTH = 380;

    private final Stage main;
    private @Nullable Stage asking;

    QuitQuestion(Stage main) {
        this.main = main;
    }

    /** What quitting now would end, if anything. */
    static Optional<String> stakes(PhoneState state) {
        StringJoiner stakes = new StringJoiner(" ");
        if (!PhoneModel.isFree(state)) {
            stakes.add("This ends your call with " + PhoneModel.peerOf(state.call()) + ".");
        }
        if (state.controls().recording().isPresent()) {
            stakes.add("The recording is saved.");
        }
        if (state.presence().hosting()) {
            stakes.add("You are hosting, so your guests will lose their server.");
        }
        return Optional.of(stakes.toString()).filter(text -> !text.isEmpty());
    }

    void ask(String stakes, Runnable quit) {
        close();
        Stage dialog = new Stage();
        Button stay = Widgets.button("Stay", dialog::close);
        stay.setCancelButton(true);
        VBox content = new VBox(
                Widgets.label("Quit Intercom?", "peer-name"),
                Widgets.wrapped(Widgets.label(stakes)),
                Widgets.row(Widgets.gap(), stay, Widgets.button("Quit", quit, Styles.DANGER)));
        content.setPrefWidth(WIDTH);
        dialog.initOwner(main);
        dialog.initModality(Modality.WINDOW_MODAL);
        dialog.setTitle("Quit Intercom?");
        dialog.setResizable(false);
        dialog.setAlwaysOnTop(main.isAlwaysOnTop());
        dialog.setScene(new Scene(Widgets.styled(content, "question")));
        dialog.getScene().getStylesheets().setAll(main.getScene().getStylesheets());
        dialog.setX(main.getX() + Math.max(0, main.getWidth() - WIDTH) / 2);
        dialog.setY(main.getY() + main.getHeight() / 3);
        dialog.show();
        asking = dialog;
    }

    void close() {
        Optional.ofNullable(asking).ifPresent(Stage::close);
    }
}
