package intercom.ui.internal.desktop;

import intercom.ui.internal.kit.Spoken;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Has banners and rings read out. JavaFX cannot announce anything, but screen readers read whatever gets the focus, and
 * the system's notifications. While none is running this does nothing.
 */
public final class ScreenReader {
    private final Stage stage;
    private final Tray tray;

    /** Where the user was before a message took the focus. */
    private @Nullable Node interrupted;

    private ScreenReader(Stage stage, Tray tray) {
        this.stage = stage;
        this.tray = tray;
    }

    public static void install(Stage stage, BooleanSupplier running, Tray tray) {
        ScreenReader reader = new ScreenReader(stage, tray);
        stage.addEventHandler(Spoken.SHOWN, event -> {
            if (running.getAsBoolean() && event.getTarget() instanceof Label message) {
                reader.read(message);
            }
        });
    }

    private void read(Label message) {
        Node owner = stage.getScene().getFocusOwner();
        boolean typing =
                owner instanceof TextInputControl field && !field.getText().isEmpty();
        if (typing || !stage.isShowing() || !stage.isFocused()) {
            tray.tell(Objects.requireNonNullElse(message.getAccessibleText(), message.getText()));
            return;
        }
        if (owner != null && !owner.getStyleClass().contains("spoken")) {
            interrupted = owner;
        }
        message.requestFocus();
        message.sceneProperty().addListener(new InvalidationListener() {
            @Override
            public void invalidated(Observable scene) {
                scene.removeListener(this);
                giveBackFocus(message);
            }
        });
    }

    private void giveBackFocus(Label message) {
        if (interrupted != null && message.equals(stage.getScene().getFocusOwner())) {
            interrupted.requestFocus();
        }
    }
}
