package intercom.ui.internal.kit;

import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.event.EventHandler;
import javafx.scene.AccessibleAction;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** A button that is held with the mouse, Space or Enter. It lets go when it leaves the window, or that loses the focus or hides. */
public final class HoldButton extends Button {
    private static final PseudoClass ACTIVE = PseudoClass.getPseudoClass("active");

    private final Held held;
    private final EventHandler<KeyEvent> untilReleased = this::followKey;
    private final ObservableValue<Boolean> inFront = sceneProperty()
            .flatMap(Scene::windowProperty)
            .flatMap(window -> window.showingProperty().and(window.focusedProperty()))
            .orElse(false);
    private boolean down;
    private @Nullable KeyCode key;
    private @Nullable Scene watched;

    /** It is lit while {@code active}, whoever holds it. */
    public HoldButton(Held held, ObservableValue<Boolean> active) {
        this.held = held;
        setMnemonicParsing(false);
        getStyleClass().add("hold");
        active.subscribe(on -> pseudoClassStateChanged(ACTIVE, on));
        addEventHandler(MouseEvent.MOUSE_PRESSED, event -> ifPrimary(event, this::press));
        addEventHandler(MouseEvent.MOUSE_RELEASED, event -> ifPrimary(event, () -> letGo(held::release)));
        addEventFilter(KeyEvent.KEY_PRESSED, this::keyPressed);
        inFront.subscribe(front -> letGo(held::cancel));
        sceneProperty().subscribe(scene -> letGo(held::cancel));
        disabledProperty().subscribe(disabled -> letGo(held::cancel));
    }

    /** A screen reader cannot hold. Its click is a tap, or else one click presses and the next lets go. */
    @Override
    public void executeAccessibleAction(AccessibleAction action, Object... parameters) {
        if (action != AccessibleAction.FIRE) {
            super.executeAccessibleAction(action, parameters);
            return;
        }
        boolean ends = down || held.latches();
        press();
        if (ends) {
            letGo(held::release);
        }
    }

    private static void ifPrimary(MouseEvent event, Runnable action) {
        if (event.getButton() == MouseButton.PRIMARY) {
            action.run();
        }
    }

    /** The scene is asked for the release, since the focus may have moved on by then. */
    private void keyPressed(KeyEvent event) {
        if (event.getCode() == KeyCode.SPACE || event.getCode() == KeyCode.ENTER) {
            event.consume();
            if (!down) {
                key = event.getCode();
                watched = getScene();
                watched.addEventFilter(KeyEvent.ANY, untilReleased);
                press();
            }
        }
    }

    private void followKey(KeyEvent event) {
        if (event.getCode() == key) {
            event.consume();
            if (event.getEventType().equals(KeyEvent.KEY_RELEASED)) {
                letGo(held::release);
            }
        }
    }

    private void press() {
        if (!down) {
            down = true;
            held.press();
        }
    }

    private void letGo(Runnable how) {
        if (watched != null) {
            watched.removeEventFilter(KeyEvent.ANY, untilReleased);
            watched = null;
        }
        if (down) {
            down = false;
            how.run();
        }
    }
}
