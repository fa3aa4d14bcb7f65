package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Melody;
import intercom.audio.Recorder;
import intercom.call.Phone;
import intercom.media.Impairment;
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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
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

    /** 1366x768 leaves about 700 pixels under a title bar and above a task bar. */
    @ParameterizedTest
    @CsvSource({"1366, 700, 9", "900, 600, 4"})
    void theDashboardFitsWithoutScrollingUnderOneBannerOfMany(int width, int height, int panels) {
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withSize(width, height)));
        Phone attic = callFrom("attic");
        attic.record(folder.resolve("theirs.wav"), Recorder.Sides.BOTH);
        me.impair(Impairment.NONE.withDelayMs(5));
        me.playFile(folder.resolve("x.wav"));
        user.seesWords(" of 3");
        for (int turn = 0; turn < 3 && !user.textOf("Next message").equals("1 of 3"); turn++) {
            user.click("Next message");
        }
        user.sees("The other side is recording this call.");
        assertThat(User.read(() -> visible("banner"))).hasSize(1);
        assertThat(User.read(() -> visible("panel"))).hasSize(panels);
        for (String group : panels == 9 ? List.of("1 min") : List.of("Bitrates", "Packets", "Delay")) {
            user.click(group);
            user.sees("Hang up");
            assertThat(User.read(() -> visible("panel")))
                    .as("the panels under %s", group)
                    .allMatch(box -> box.getMaxX() <= width && box.getMaxY() <= height);
        }
    }

    @Test
    void theCompactViewHasTheEssentialsStaysOnTopAndIsRemembered() {
        openWindowWithMicrophone();
        Phone attic = callFrom("attic");
        double fullWidth = User.read(user.stage::getWidth);
        user.click("Compact view");
        eventually("the window is small", () -> User.read(user.stage::getWidth) < 400);
        user.sees("studio, speaking");
        user.sees("attic, quiet");
        attic.play(Melody.tune());
        user.sees("attic, speaking");
        user.seesWords("% of the delay");
        user.sees("#quality");
        user.control("Bitrate");
        user.control("Volume");
        user.click("Mute");
        user.sees("studio, muted");
        assertThat(User.read(this::controlsOutsideTheWindow)).isEmpty();
        assertThat(User.read(AppearanceTest::namelessControls)).isEmpty();
        user.click("Stay on top");
        eventually("it is on top", () -> User.read(user.stage::isAlwaysOnTop));
        user.click("Hang up");
        user.sees("Name to call or find");
        user.close();

        user = closedAfterwards(new User(me, environment()));
        assertThat(User.read(user.stage::isAlwaysOnTop)).isTrue();
        user.click("Full view");
        eventually("it has its old size", () -> User.read(user.stage::getWidth) == fullWidth);
        assertThat(User.read(user.stage::isAlwaysOnTop)).isFalse();
    }

    @Test
    void theDarkThemeReachesTheGraphsAndIsKeptWithTheSize() {
        openWindow();
        callEcho();
        Node chart = user.seesWords("Mouth-to-ear delay at");
        assertThat(shareOfWhite(chart)).isGreaterThan(0.05);
        user.click("Settings");
        user.click("Dark theme");
        eventually("the theme is chosen", () -> me.settings().appearance().theme() == Appearance.Theme.DARK);
        eventually("the graph is dark", () -> shareOfWhite(chart) < 0.005);
        User.act(() -> {
            user.stage.setWidth(1000);
            user.stage.setHeight(700);
        });
        user.close();
        assertThat(me.settings().appearance()).isEqualTo(new Appearance(Appearance.Theme.DARK, 1000, 700));
    }

    private static List<Bounds> visible(String style) {
        return User.visibleNodes()
                .filter(node -> node.getStyleClass().contains(style))
                .map(AppearanceTest::inScene)
                .toList();
    }

    /** The stages' colours are bright in both themes and cover more or less with the delay, so only the ground counts. */
    private double shareOfWhite(Node chart) {
        return User.read(() -> {
            Image picture = chart.getParent().snapshot(null, null);
            int width = (int) picture.getWidth();
            return IntStream.range(0, width * (int) picture.getHeight())
                    .map(i -> picture.getPixelReader().getArgb(i % width, i / width) == 0xffffffff ? 1 : 0)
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
