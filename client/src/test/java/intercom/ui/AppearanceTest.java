package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.settings.Appearance;
import intercom.ui.chart.Drawing;
import intercom.ui.internal.model.Page;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.Slider;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.Image;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class AppearanceTest extends WindowFixture {
    private static final String LONG_NAME = "W".repeat(64);

    @Test
    void atTheSmallestSizeEveryPageFitsAndEveryControlHasAName() {
        openWindow(settings -> settings.withPushToTalk(true).withAppearance(Appearance.DEFAULT.withSize(900, 600)));
        callFrom(LONG_NAME);
        user.seesWords("of the delay");
        for (Page page : Page.values()) {
            user.click(page.label());
            user.sees("Hang up");
            assertThat(User.read(this::controlsOutsideTheWindow))
                    .as("outside, on %s", page)
                    .isEmpty();
            assertThat(User.read(this::overlappingCallControls))
                    .as("overlapping, on %s", page)
                    .isEmpty();
            assertThat(User.read(AppearanceTest::namelessControls))
                    .as("nameless, on %s", page)
                    .isEmpty();
            assertThat(User.read(AppearanceTest::shortenedButtons))
                    .as("cut short, on %s", page)
                    .isEmpty();
        }
    }

    @Test
    void theDarkThemeReachesTheGraphsAndIsKeptWithTheSize() {
        openWindow();
        callEcho();
        Node chart = user.seesWords("Mouth-to-ear delay at");
        assertThat(brightness(chart)).isGreaterThan(0.7);
        user.click("Settings");
        user.click("Dark theme");
        eventually("the graph is dark", () -> brightness(chart) < 0.4);
        User.act(() -> {
            user.stage.setWidth(1000);
            user.stage.setHeight(700);
            user.stage.close();
        });
        assertThat(me.settings().appearance()).isEqualTo(new Appearance(Appearance.Theme.DARK, 1000, 700));
    }

    private double brightness(Node chart) {
        return User.read(() -> {
            Image picture = chart.getParent().snapshot(null, null);
            int middle = (int) picture.getWidth() / 2;
            return IntStream.range(0, (int) picture.getHeight())
                    .mapToDouble(
                            y -> picture.getPixelReader().getColor(middle, y).getBrightness())
                    .average()
                    .orElseThrow();
        });
    }

    private List<Node> controlsOutsideTheWindow() {
        return controls()
                .filter(node -> inScene(node).getMaxX() > user.stage.getScene().getWidth())
                .toList();
    }

    private List<Bounds> overlappingCallControls() {
        Bounds bar = inScene(user.stage.getScene().lookup(".call-bar"));
        List<Bounds> all =
                controls().map(AppearanceTest::inScene).filter(bar::contains).toList();
        return all.stream()
                .filter(one -> all.stream().filter(one::intersects).count() > 1)
                .toList();
    }

    private static Bounds inScene(Node node) {
        return node.localToScene(node.getLayoutBounds());
    }

    private static List<Node> namelessControls() {
        return controls()
                .filter(node -> node.getAccessibleText() == null
                        && !(node instanceof Labeled labeled
                                && !labeled.getText().isEmpty()))
                .toList();
    }

    private static List<Node> shortenedButtons() {
        return controls()
                .filter(node -> node instanceof ButtonBase button
                        && !button.getText().equals(LONG_NAME)
                        && button.getChildrenUnmodifiable().stream()
                                .anyMatch(child -> child instanceof Text text
                                        && text.getText().endsWith("...")))
                .toList();
    }

    private static Stream<Node> controls() {
        return User.visibleNodes()
                .filter(node -> node instanceof ButtonBase
                        || node instanceof Slider
                        || node instanceof ComboBox
                        || node instanceof TextInputControl
                        || node instanceof Drawing);
    }
}
