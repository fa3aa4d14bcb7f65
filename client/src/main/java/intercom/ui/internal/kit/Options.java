package intercom.ui.internal.kit;

import intercom.ui.internal.model.Setting;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;

/** Makes radio buttons for the values of one setting. None is chosen while the setting has some other value. */
public final class Options<T> {
    private final ToggleGroup group = new ToggleGroup();
    private final Setting<T> setting;

    public Options(Setting<T> setting) {
        this.setting = setting;
    }

    public RadioButton option(String name, T value) {
        RadioButton button = new RadioButton(name);
        button.setToggleGroup(group);
        setting.value().subscribe(now -> button.setSelected(now.equals(value)));
        // The arrow keys choose a radio button without firing it, so it is the selection that counts.
        button.selectedProperty().subscribe(selected -> {
            if (selected && !value.equals(setting.get())) {
                setting.set(value);
            }
        });
        return button;
    }

    /** An option that looks like one of a row of buttons. */
    public RadioButton segment(String name, T value) {
        RadioButton button = option(name, value);
        button.getStyleClass().setAll("segment");
        return button;
    }
}
