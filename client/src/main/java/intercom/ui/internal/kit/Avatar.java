package intercom.ui.internal.kit;

import intercom.signal.Names;
import javafx.beans.value.ObservableValue;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.StackPane;
import javafx.scene.text.Text;

/** A person's initials on a disc whose tint always follows from the name. */
public final class Avatar extends StackPane {
    private static final int TINTS = 5;

    /** By the number of characters, so that they fit the disc. */
    private static final double[] SCALES = {1, 1, 0.88, 0.72};

    private final Text initial = Widgets.styled(new Text(), "initial");
    private final String size;

    /** {@code size} is a style class: small, medium or large. */
    public Avatar(String size) {
        this.size = size;
        initial.setAccessibleRole(AccessibleRole.NODE);
        getChildren().add(initial);
    }

    public Avatar(String size, ObservableValue<String> name) {
        this(size);
        name.subscribe(this::show);
    }

    public void show(String name) {
        String letters = Words.initials(name);
        double scale = SCALES[Math.min(letters.codePointCount(0, letters.length()), SCALES.length - 1)];
        initial.setText(letters);
        initial.setScaleX(scale);
        initial.setScaleY(scale);
        getStyleClass()
                .setAll("avatar", size, "tint-" + Math.floorMod(Names.key(name).hashCode(), TINTS));
    }
}
