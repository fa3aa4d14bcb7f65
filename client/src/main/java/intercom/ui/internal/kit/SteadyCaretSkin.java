package intercom.ui.internal.kit;

import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.TextField;
import javafx.scene.control.skin.TextFieldSkin;
import javafx.scene.shape.Path;

/** A caret that does not blink. With software rendering, two frames a second would be most of an idle app's work. */
public final class SteadyCaretSkin extends TextFieldSkin {
    private SteadyCaretSkin(TextField field) {
        super(field);
        getChildren().forEach(this::steadyCaretIn);
    }

    public static <T extends TextField> T on(T field) {
        field.setSkin(new SteadyCaretSkin(field));
        return field;
    }

    @Override
    public void setCaretAnimating(boolean animating) {
        // The blinking never starts.
    }

    /** The caret is the one path whose opacity the standard skin binds. */
    private void steadyCaretIn(Node node) {
        if (node instanceof Path caret && caret.opacityProperty().isBound()) {
            caret.opacityProperty()
                    .bind(Bindings.when(getSkinnable().focusedProperty())
                            .then(1.0)
                            .otherwise(0.0));
        } else if (node instanceof Parent parent) {
            parent.getChildrenUnmodifiable().forEach(this::steadyCaretIn);
        }
    }
}
