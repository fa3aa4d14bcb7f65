package intercom.ui.internal.model;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.value.ObservableValue;

/** A value that a control shows and may ask to change. The control follows the value, never the other way round. */
public record Setting<T>(ObservableValue<T> value, Consumer<UnaryOperator<T>> changer) {
    public static <T> Setting<T> of(ObservableValue<T> value, Consumer<T> setter) {
        return new Setting<>(value, change -> setter.accept(change.apply(value.getValue())));
    }

    public T get() {
        return value.getValue();
    }

    /** Throws IllegalArgumentException, with a message for the user, if the value is refused. */
    public void set(T next) {
        changer.accept(before -> next);
    }

    /** The part of this setting that {@code getter} reads and {@code wither} replaces. */
    public <P> Setting<P> part(Function<T, P> getter, BiFunction<T, P, T> wither) {
        return new Setting<>(
                value.map(getter),
                change -> changer.accept(whole -> wither.apply(whole, change.apply(getter.apply(whole)))));
    }
}
