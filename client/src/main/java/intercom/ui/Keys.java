package intercom.ui;

import intercom.call.Phone;
import intercom.net.CallState;
import intercom.ui.internal.kit.Shortcuts;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.pages.Sidebar;
import java.util.HashMap;
import java.util.Map;
import javafx.scene.Scene;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;

/** The keys that work wherever the focus is. */
final class Keys {
    private final PhoneModel model;
    private final Phone phone;
    private final Scene scene;
    private final Map<KeyCombination, Runnable> shortcuts = new HashMap<>();
    private boolean talking;

    private Keys(PhoneModel model, Scene scene, Sidebar sidebar) {
        this.model = model;
        this.scene = scene;
        phone = model.phone();
        shortcuts.put(Shortcuts.DIAL, sidebar::dial);
        shortcuts.put(Shortcuts.ACCEPT, model::acceptShownCall);
        shortcuts.put(Shortcuts.END, this::end);
        shortcuts.put(Shortcuts.MUTE, this::toggleMute);
        for (Page page : Page.values()) {
            shortcuts.put(Shortcuts.of(page.key()), () -> sidebar.open(page));
        }
    }

    static void install(Stage stage, PhoneModel model, Sidebar sidebar) {
        Keys keys = new Keys(model, stage.getScene(), sidebar);
        stage.addEventFilter(KeyEvent.KEY_PRESSED, keys::pressed);
        stage.addEventFilter(KeyEvent.KEY_RELEASED, keys::released);
        // A key that is let go in another window is never reported here.
        stage.focusedProperty().subscribe(focused -> keys.talk(false));
    }

    private void pressed(KeyEvent event) {
        if (event.getCode() == Shortcuts.TALK && (talking || canTalk())) {
            talk(true);
            event.consume();
        }
        shortcuts.forEach((keys, action) -> {
            if (keys.match(event)) {
                action.run();
                event.consume();
            }
        });
    }

    private void released(KeyEvent event) {
        if (event.getCode() == Shortcuts.TALK && talking) {
            talk(false);
            event.consume();
        }
    }

    private boolean canTalk() {
        return model.settings().get().pushToTalk()
                && PhoneModel.isConnected(model.state())
                && !(scene.getFocusOwner() instanceof TextInputControl);
    }

    private void talk(boolean held) {
        talking = held;
        phone.talk(held);
    }

    private void end() {
        if (model.state().call() instanceof CallState.Incoming) {
            model.declineShownCall();
        } else {
            phone.hangUp();
        }
    }

    private void toggleMute() {
        if (PhoneModel.isConnected(model.state())) {
            phone.mute(!model.state().controls().muted());
        }
    }
}
