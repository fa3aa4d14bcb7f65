package intercom.ui.internal.kit;

import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;

/** A small window over the main one, which waits for its answer. */
public final class Question extends Stage {
    private static final int WIDTH = 380;

    private final Window main;

    public Question(Window main, String title) {
        this.main = main;
        initOwner(main);
        initModality(Modality.WINDOW_MODAL);
        setTitle(title);
        setResizable(false);
        setAlwaysOnTop(main instanceof Stage stage && stage.isAlwaysOnTop());
    }

    /** Escape, or the button named {@code no}, closes it. */
    public void ask(String no, Button yes, Node... parts) {
        Button cancel = Widgets.button(no, this::close);
        cancel.setCancelButton(true);
        VBox content = new VBox(Widgets.label(getTitle(), "peer-name"));
        content.getChildren().addAll(parts);
        content.getChildren().add(Widgets.row(Widgets.gap(), cancel, yes));
        content.setPrefWidth(WIDTH);
        setScene(new Scene(Widgets.styled(content, "question")));
        getScene().getStylesheets().setAll(main.getScene().getStylesheets());
        setX(main.getX() + Math.max(0, main.getWidth() - WIDTH) / 2);
        setY(main.getY() + main.getHeight() / 4);
        show();
    }
}
