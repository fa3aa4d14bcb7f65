package intercom.ui.internal.dashboard;

import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Setting;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.layout.HBox;

/** A row of buttons of which one is down. */
final class Segments {
    private Segments() {}

    static <T> Node of(ObjectProperty<T> choice, List<T> values, Function<T, String> names) {
        Options<T> options = new Options<>(Setting.of(choice, choice::set));
        HBox segments = Widgets.unshrinkable(Widgets.styled(new HBox(), "segments"));
        segments.setMaxWidth(HBox.USE_PREF_SIZE);
        values.forEach(each -> segments.getChildren().add(options.segment(names.apply(each), each)));
        return segments;
    }
}
