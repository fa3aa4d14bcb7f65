package intercom.ui.internal.kit;

import intercom.ui.internal.model.Setting;
import java.util.List;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** A drop-down list for a setting. */
public final class Choice<T> extends ComboBox<T> {
    private final Setting<T> setting;
    private boolean following;

    public Choice(Setting<T> setting, List<T> options, Function<T, String> names, RefusalLabel refusal) {
        this.setting = setting;
        setMaxWidth(Double.MAX_VALUE);
        setConverter(converter(names));
        offer(options);
        setting.value().subscribe(this::follow);
        valueProperty().subscribe((before, chosen) -> {
            if (!following && chosen != null) {
                refusal.attempt(() -> setting.set(chosen));
            }
        });
        // A refused option stays while the user is still choosing, so that the arrow keys can pass it.
        setOnHidden(event -> follow());
        focusedProperty().subscribe(this::follow);
    }

    public void offer(List<T> options) {
        following = true;
        getItems().setAll(options);
        follow();
    }

    private void follow() {
        following = true;
        setValue(setting.get());
        following = false;
    }

    private static <T> StringConverter<T> converter(Function<T, String> names) {
        return new StringConverter<>() {
            @Override
            public String toString(@Nullable T option) {
                return option == null ? "" : names.apply(option);
            }

            @Override
            public T fromString(String text) {
                throw new UnsupportedOperationException("The list cannot be typed in.");
            }
        };
    }
}
