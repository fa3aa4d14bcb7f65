package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.label;

import intercom.ui.internal.desktop.HotKey;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.Shortcuts;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Setting;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A button that shows a key and, once pressed, takes the next key as the new one. */
public final class KeyPicker extends VBox {
    private final Setting<String> setting;
    private final Predicate<String> taken;
    private final BooleanProperty listening = new SimpleBooleanProperty();
    private final RefusalLabel refusal = new RefusalLabel();

    /** {@code taken} tells whether a key has a job. */
    public KeyPicker(String name, Setting<String> setting, Predicate<String> taken) {
        this.setting = setting;
        this.taken = taken;
        Button pick = Widgets.button("", () -> listening.set(!listening.get()));
        pick.setAccessibleText(name + " key");
        pick.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> listening.get() ? "Press keys…" : setting.get().isEmpty() ? "Not set" : setting.get(),
                        listening,
                        setting.value()));
        pick.addEventFilter(KeyEvent.KEY_PRESSED, this::take);
        pick.focusedProperty().subscribe(focused -> listening.set(false));
        listening.subscribe(on -> Shortcuts.suspendFor(pick, on));
        Button clear = Widgets.iconButton("Clear the " + name + " key", Feather.X, () -> setting.set(""));
        Widgets.shownWhen(setting.value().map(key -> !key.isEmpty()), clear);
        getStyleClass().add("field");
        getChildren().addAll(Widgets.row(label(name), Widgets.gap(), pick, clear), refusal);
    }

    private void take(KeyEvent event) {
        if (!listening.get() || event.getCode().isModifierKey() || event.getCode() == KeyCode.TAB) {
            return;
        }
        event.consume();
        if (event.getCode() == KeyCode.ESCAPE) {
            refusal.clear();
            listening.set(false);
        } else if (refusal.attempt(() -> choose(event))) {
            listening.set(false);
        }
    }

    private void choose(KeyEvent event) {
        String keys = HotKey.of(event).checked().toString();
        if ((taken.test(keys) && !keys.equals(setting.get())) || Shortcuts.isTaken(event)) {
            throw new IllegalArgumentException(keys + " already has a job in Intercom.");
        }
        setting.set(keys);
    }
}
