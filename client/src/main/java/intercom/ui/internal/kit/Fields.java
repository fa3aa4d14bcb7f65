package intercom.ui.internal.kit;

import static intercom.ui.internal.kit.Widgets.gap;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.styled;

import intercom.ui.internal.model.Setting;
import java.util.List;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Labelled controls for settings. Each acts at once; there is no Apply button. */
public final class Fields {
    private Fields() {}

    public static VBox section(String heading, Node... fields) {
        VBox section = styled(new VBox(label(heading, "section-heading")), "section");
        section.getChildren().addAll(fields);
        return section;
    }

    public static CheckBox toggle(String name, Setting<Boolean> setting) {
        CheckBox toggle = styled(new CheckBox(name), "switch");
        setting.value().subscribe(toggle::setSelected);
        // It waits for the setting, so that it is never on for something that failed.
        toggle.setOnAction(event -> {
            setting.set(toggle.isSelected());
            toggle.setSelected(setting.get());
        });
        return toggle;
    }

    public static VBox toggle(String name, String explanation, Setting<Boolean> setting) {
        return styled(explained(toggle(name, setting), explanation), "of-switch");
    }

    public static VBox explained(Control control, String explanation) {
        control.setAccessibleHelp(explanation);
        return styled(new VBox(control, Widgets.hint(explanation)), "explained");
    }

    public static <T> VBox choice(String name, Setting<T> setting, List<T> options, Function<T, String> names) {
        RefusalLabel refusal = new RefusalLabel();
        return labelled(name, new Choice<>(setting, options, names, refusal), refusal);
    }

    public static VBox slider(String name, Setting<Double> setting, Function<Double, String> text, double... stops) {
        ObservableValue<String> reading = setting.value().map(text);
        return captioned(name, new StopSlider(name, setting, reading, stops), reading);
    }

    public static VBox captioned(String name, Control control, ObservableValue<String> reading) {
        return field(row(label(name, "caption"), gap(), label(reading, "hint")), control);
    }

    public static VBox text(String name, String prompt, Setting<String> setting) {
        return text(name, prompt, setting, new TextField());
    }

    /** What is typed takes effect on Enter or on leaving the field, and stays there to be mended if refused. */
    public static VBox text(String name, String prompt, Setting<String> setting, TextField input) {
        RefusalLabel refusal = new RefusalLabel();
        Runnable commit = () -> refusal.attempt(() -> {
            if (!input.getText().equals(setting.get())) {
                setting.set(input.getText());
            }
        });
        input.setPromptText(prompt);
        input.setOnAction(event -> commit.run());
        input.focusedProperty().subscribe((before, focused) -> {
            if (!focused) {
                commit.run();
            }
        });
        setting.value().subscribe(value -> {
            input.setText(value);
            input.end();
            refusal.clear();
        });
        return labelled(name, SteadyCaretSkin.on(input), refusal);
    }

    public static VBox labelled(String name, Control control, RefusalLabel refusal) {
        Label caption = label(name, "caption");
        caption.setLabelFor(control);
        control.setAccessibleText(name);
        return field(caption, control, refusal);
    }

    private static VBox field(Node... parts) {
        return styled(new VBox(parts), "field");
    }
}
