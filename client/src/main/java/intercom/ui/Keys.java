package intercom.ui;

import intercom.call.internal.control.Command;
import intercom.ui.internal.kit.Shortcuts;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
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

    private final Scene scene;
    private final Map<KeyCombination, Runnable> shortcuts = new HashMap<>();
    private boolean talking;

    private Keys(PhoneModel model, Scene scene, Views views, Runnable quit) {
        this.model = model;
        this.scene = scene;

        shortcuts.put(Shortcuts.DIAL, views::dial);
        shortcuts.put(Shortcuts.ACCEPT, model::acceptShownCall);
        shortcuts.put(Shortcuts.END, model::endShownCall);
        shortcuts.put(Shortcuts.MUTE, model::toggleMute);
        shortcuts.put(Shortcuts.VIEW, () -> model.compact().set(!model.compact().get()));
        shortcuts.put(Shortcuts.HELP, () -> views.open(Page.HELP));
        shortcuts.put(Shortcuts.QUIT, quit);
        for (Page page : Page.TABS) {
            shortcuts.put(Shortcuts.of(page.key()), () -> views.open(page));
        }
    }

    static void install(Stage stage, PhoneModel model, Views views, Runnable quit) {
        Keys keys = new Keys(model, stage.getScene(), views, quit);
        stage.addEventFilter(KeyEvent.KEY_PRESSED, keys::pressed);
        stage.addEventFilter(KeyEvent.KEY_RELEASED, keys::released);
        // A key that is let go in another window is never reported here.
        stage.focusedProperty().subscribe(focused -> keys.talk(false));
    }

    private void pressed(KeyEvent event) {
        if (Shortcuts.areSuspendedFor(scene.getFocusOwner())) {
            return;
        }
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
        if (held != talking) {
            talking = held;
            model.ask(new Command.PushToTalk(held));
        }
    }
}
