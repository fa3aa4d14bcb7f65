package intercom.ui.internal.kit;

import javafx.application.Platform;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.scene.control.Label;

/** Says that its target, a label, has come into the window and should be read out. */
public final class Spoken extends Event {
    public static final EventType<Spoken> SHOWN = new EventType<>(Event.ANY, "SPOKEN");

    private static final long serialVersionUID = 1;

    private Spoken() {
        super(SHOWN);
    }

    /** For a label that is not to be read again each time that its view returns. */
    public static void now(Label label) {
        label.fireEvent(new Spoken());
    }

    public static Label whenShown(Label label) {
        label.sceneProperty().subscribe((before, scene) -> {
            // By then its words have followed the state that brought it.
            if (scene != null) {
                Platform.runLater(() -> label.fireEvent(new Spoken()));
            }
        });
        return Widgets.styled(label, "spoken");
    }
}
