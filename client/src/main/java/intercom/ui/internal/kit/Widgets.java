package intercom.ui.internal.kit;

import atlantafx.base.theme.Styles;
import intercom.ui.internal.model.Setting;
import java.util.Map;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.ScrollPaneSkin;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The parts that every view is built from. Spacing and colour come from the style sheet. */
public final class Widgets {
    private Widgets() {}

    public static Label label(String text, String... styles) {
        Label label = styled(new Label(text), styles);
        label.setEllipsisString("…");
        return label;
    }

    public static Label label(ObservableValue<String> text, String... styles) {
        Label label = label("", styles);
        label.textProperty().bind(text);
        return label;
    }

    /** A person's name, cut short where it does not fit and whole under the pointer. */
    public static Label name(ObservableValue<String> name, String... styles) {
        Label label = label(name, styles);
        label.setTooltip(tooltip(name));
        return label;
    }

    /** Lets a label take as many lines as its text needs. */
    public static Label wrapped(Label label) {
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Label hint(String text) {
        return wrapped(label(text, "hint"));
    }

    public static FontIcon icon(Feather icon) {
        return new FontIcon(icon);
    }

    public static <T extends Labeled> T withIcon(T labeled, Feather icon) {
        labeled.setGraphic(icon(icon));
        return labeled;
    }

    public static Button button(String text, Runnable action, String... styles) {
        Button button = unshrinkable(styled(new Button(text), styles));
        button.setMnemonicParsing(false);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** A button that shows only its icon, and tells its name to the pointer and to screen readers. */
    public static Button iconButton(String name, Feather icon, Runnable action) {
        return named(withIcon(button("", action, Styles.BUTTON_ICON, Styles.FLAT), icon), name);
    }

    /** Stays down while the setting is on. It waits for the setting, so a change that fails leaves it as it was. */
    public static ToggleButton toggle(Feather icon, Setting<Boolean> setting) {
        ToggleButton toggle = unshrinkable(withIcon(new ToggleButton(), icon));
        setting.value().subscribe(toggle::setSelected);
        toggle.setOnAction(event -> {
            setting.set(!setting.get());
            toggle.setSelected(setting.get());
        });
        return toggle;
    }

    /** A toggle whose icon shows its state, not what a click would do. */
    public static ToggleButton toggle(Feather off, Feather on, Setting<Boolean> setting) {
        ToggleButton toggle = toggle(off, setting);
        setting.value().subscribe(now -> withIcon(toggle, now ? on : off));
        return toggle;
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static <T extends ButtonBase> T named(T button, String name) {
        button.setAccessibleText(name);
        button.setTooltip(tooltip(name));
        return button;
    }

    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(340);
        tooltip.setShowDelay(Duration.millis(400));
        tooltip.setShowDuration(Duration.INDEFINITE);
        return tooltip;
    }

    public static Tooltip tooltip(ObservableValue<String> text) {
        Tooltip tooltip = tooltip("");
        tooltip.textProperty().bind(text);
        return tooltip;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    public static VBox column(Node... children) {
        return styled(new VBox(children), "column");
    }

    /** Lines that belong together, with no space between them. */
    public static VBox lines(Node... children) {
        VBox lines = styled(new VBox(children), "lines");
        lines.setMinWidth(0);
        return lines;
    }

    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        pane.setFocusTraversable(false);
        // The viewport caches its picture, and so would paint all of it again whenever any part changes.
        pane.setSkin(new ScrollPaneSkin(pane));
        pane.lookup(".viewport").setCache(false);
        return pane;
    }

    public static Region gap() {
        return growing(new Region());
    }

    /** Gives {@code node} the spare room of its row or column. */
    public static <T extends Region> T growing(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        node.setMaxWidth(Double.MAX_VALUE);
        return node;
    }

    public static <T extends Region> T unshrinkable(T node) {
        node.setMinWidth(Region.USE_PREF_SIZE);
        return node;
    }

    public static <T extends Node> T styled(T node, String... styles) {
        node.getStyleClass().addAll(styles);
        return node;
    }

    public static <T extends Node> T withId(T node, String id) {
        node.setId(id);
        return node;
    }

    /** While {@code condition} is false, {@code node} is hidden and takes no room. */
    public static <T extends Node> T shownWhen(ObservableValue<Boolean> condition, T node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(condition);
        return node;
    }
}
