package intercom.ui.internal.kit;

import java.util.Objects;
import javafx.scene.control.Label;

/** The line under a control that says why its last change was refused. It takes no room until then. */
public final class RefusalLabel extends Label {
    public RefusalLabel() {
        getStyleClass().add("refusal");
        Widgets.shownWhen(textProperty().isNotEmpty(), Widgets.wrapped(this));
    }

    /** Runs {@code change} and tells whether it was accepted. */
    public boolean attempt(Runnable change) {
        try {
            change.run();
            clear();
            return true;
        } catch (IllegalArgumentException e) {
            setText(Words.sentence(Objects.requireNonNullElse(e.getMessage(), "that value cannot be used")));
            return false;
        }
    }

    public void clear() {
        setText("");
    }
}
