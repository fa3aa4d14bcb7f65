package intercom.ui;

import static intercom.Eventually.eventually;
import static javafx.scene.input.KeyCode.SHORTCUT;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.MadeUpSpeech;
import intercom.audio.Recorder;
import intercom.audio.Signals;
import intercom.call.Phone;
import intercom.media.Impairment;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.settings.Appearance;
import intercom.ui.internal.model.Page;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.event.Event;
import javafx.geometry.Bounds;
import javafx.geometry.Rectangle2D;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large text, weak eyes, no mouse, and screen readers. */
@Tag("slow")
class ForEverybodyTest extends WindowFixture {
    /** A task bar and a title bar, which grow with the scale. */
    private static final int BARS = 48 + 32;

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2})
    void bothViewsKeepTheirMainButtonsOnAFullHdScreen(double scale) {
        workArea = new Rectangle2D(0, 0, 1920 / scale, 1080 / scale - BARS);
        openWindow(settings -> settings.withPushToTalk(true).withAppearance(Appearance.DEFAULT.withSize(1366, 860)));
        User.act(() -> {
            user.stage.setX(0);
            user.stage.setY(0);
        });
        Phone ann = join("ann");
        ann.call("studio");
        me.impair(Impairment.NONE.withDelayMs(5));
        user.sees("Turn off");
        inBothViews("Accept", "Decline");
        user.keys(SHORTCUT, KeyCode.Y);
        awaitCall(me, CallState.Connected.class);
        join("bob").call("studio");
        inBothViews("Hold to talk", "Mute", "Hang up", "Switch");
        user.keys(SHORTCUT, KeyCode.SHIFT, KeyCode.Y);
        user.sees("Here · 3");
        assertOnScreen("Mute", "Hang up", "Settings");
        me.hangUp();
        inBothViews("#call", "People", "Settings");
    }

    @ParameterizedTest
    @EnumSource(Appearance.Theme.class)
    void allTextHasAContrastOfFourAndAHalf(Appearance.Theme theme) throws IOException {
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withTheme(theme)));
        Set<String> faint = new TreeSet<>();
        Phone ann = join("ann");
        ann.call("studio");
        user.sees("Accept");
        user.turnsToAnotherProgram();
        user.notificationButton("Accept");
        look(faint);
        ann.hangUp();
        User.act(user.stage::requestFocus);
        user.click("Recent · 1 missed");
        user.click(user.seesWords("ann, Missed"));
        look(faint);

        callFrom("bob").record(folder.resolve("theirs.wav"), Recorder.Sides.BOTH);
        user.click("Mute");
        openATrack();
        user.sees("The other side is recording this call.");
        for (Page page : Page.values()) {
            user.click(page.label());
            ScrollPane form = (ScrollPane) User.read(() -> user.stage.getScene().lookup(".sidebar .scroll-pane"));
            for (double position : new double[] {0, 0.5, 1}) {
                User.act(() -> form.setVvalue(position));
                faint.addAll(User.read(Contrast::tooFaint));
            }
        }
        me.playFile(folder.resolve("missing.wav"));
        user.seesWords("missing.wav");
        ann.call("studio");
        user.sees("Switch");
        look(faint);
        user.keys(SHORTCUT, KeyCode.SHIFT, KeyCode.Y);
        user.sees("Here · 3");
        look(faint);
        user.click("Compact view");
        user.sees("Full view");
        look(faint);
        user.keys(SHORTCUT, KeyCode.J);
        user.seesWords("You will leave");
        look(faint);
        assertThat(faint).isEmpty();
    }

    @Test
    void tabReachesEveryControlAndTheFocusShowsOnEach() throws IOException {
        openWindow(settings -> settings.withPushToTalk(true));
        callFrom("ann");
        openATrack();
        // Its row is enabled by the first sound, which must not happen behind the Tab key's back.
        user.control("Hear original");
        Set<Node> seen = new HashSet<>();
        for (Page page : Page.values()) {
            user.click(page.label());
            assertTabReachesAll(user, seen);
        }
    }

    @Test
    void aScreenReaderIsGivenRingsAndBannersAndThenItsPlaceBack() {
        screenReader = true;
        openWindow();
        Phone ann = join("ann");
        ann.call("studio");
        awaitFocusOn("ann is calling you. Ctrl+Y accepts, Ctrl+E declines");
        user.keys(SHORTCUT, KeyCode.Y);
        Node mute = user.control("Mute");
        User.act(mute::requestFocus);
        me.impair(Impairment.NONE.withDelayMs(5));
        awaitFocusOn("You are simulating a bad network: 5 ms delay.");
        me.impair(Impairment.NONE);
        eventually("the focus is back", () -> mute.equals(user.focusOwner()));

        user.type("#name-to-call", "half a na");
        join("bob").call("studio");
        eventually("the system tells of bob", () -> tray.told.contains("bob is calling you"));
        assertThat(user.focusOwner()).isEqualTo(user.sees("#name-to-call"));
    }

    @Test
    void inTheTrayARingIsANotificationOnlyForAScreenReader() {
        openWindow();
        tray.setPresent(true);
        user.closeWindow();
        Phone ann = join("ann");
        ann.call("studio");
        user.click(user.notificationButton("Decline"));
        awaitEnd(ann, EndReason.DECLINED);
        user.seesNo("is calling you");
        assertThat(tray.told).isEmpty();

        screenReader = true;
        ann.call("studio");
        eventually(
                "the system tells of ann",
                () -> tray.told.stream().anyMatch(words -> words.startsWith("ann is calling you")));
    }

    private void openATrack() throws IOException {
        fileToOpen = MadeUpSpeech.write(folder.resolve("scales.wav"), Signals.noise(20, -20), 8000);
        user.click("Play into the call");
        user.click("A sound file…");
        user.sees("Pause the track");
    }

    private void awaitFocusOn(String words) {
        eventually("the focus is on '" + words + "'", () -> {
            Node owner = user.focusOwner();
            return owner != null
                    && words.equals(User.read(() -> owner.queryAccessibleAttribute(AccessibleAttribute.TEXT)));
        });
    }

    private void inBothViews(String... buttons) {
        for (boolean compact : new boolean[] {true, false}) {
            user.keys(SHORTCUT, KeyCode.D);
            eventually(
                    "the view has its size",
                    () -> User.read(() -> user.stage.getScene().getWidth() < 400) == compact);
            assertOnScreen(buttons);
        }
    }

    private void assertOnScreen(String... buttons) {
        for (String name : buttons) {
            Node button = user.control(name);
            Bounds place = User.read(() -> button.localToScreen(button.getLayoutBounds()));
            Rectangle2D window = User.read(() -> new Rectangle2D(
                    user.stage.getX(), user.stage.getY(), user.stage.getWidth(), user.stage.getHeight()));
            assertThat(workArea.contains(window))
                    .as("%s is within %s", window, workArea)
                    .isTrue();
            assertThat(window.contains(place.getMinX(), place.getMinY(), place.getWidth(), place.getHeight()))
                    .as("%s at %s is within %s", name, place, window)
                    .isTrue();
        }
    }

    /** As the buttons are, and as they would be under the pointer, with the focus, and pressed. */
    static void look(Set<String> faint) {
        User.act(() -> {
            faint.addAll(Contrast.tooFaint());
            for (String name : List.of("hover", "focused", "armed")) {
                PseudoClass state = PseudoClass.getPseudoClass(name);
                List<Node> buttons = User.visibleNodes()
                        .filter(node -> node instanceof ButtonBase
                                && !node.getPseudoClassStates().contains(state))
                        .toList();
                buttons.forEach(button -> button.pseudoClassStateChanged(state, true));
                Contrast.tooFaint().forEach(text -> faint.add(text + " when " + name));
                buttons.forEach(button -> button.pseudoClassStateChanged(state, false));
            }
        });
    }

    /** The focus ring is checked on each control that is not yet {@code seen}. */
    static void assertTabReachesAll(User user, Set<Node> seen) {
        Set<Node> reached = new HashSet<>();
        for (Node owner = tab(user); reached.add(owner); owner = tab(user)) {
            Node focused = owner;
            if (seen.add(owner)) {
                assertThat(User.read(() -> hasRing(user, focused)))
                        .as("a ring around %s", owner)
                        .isTrue();
            }
        }
        assertThat(User.read(() -> User.visibleNodes()
                        .filter(ForEverybodyTest::needsTab)
                        .filter(node -> !reached.contains(node))
                        .toList()))
                .as("out of reach")
                .isEmpty();
    }

    /** The robot would take a tenth of a second for each. */
    private static Node tab(User user) {
        User.act(() -> Event.fireEvent(
                user.stage.getScene().getFocusOwner(),
                new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, false, false, false, false)));
        return user.focusOwner();
    }

    /** The arrow keys move within a group of options or a list. */
    private static boolean needsTab(Node node) {
        boolean control = node instanceof ButtonBase
                || node instanceof Slider
                || node instanceof TextInputControl
                || node instanceof ComboBox
                || node.getStyleClass().contains("people");
        return control
                && !node.isDisabled()
                && !(node instanceof RadioButton)
                && Stream.iterate(node, Objects::nonNull, Node::getParent).noneMatch(ListCell.class::isInstance);
    }

    private static boolean hasRing(User user, Node node) {
        user.settle();
        Region framed = (Region) (node instanceof TitledPane ? node.lookup(".title") : node);
        Color ground =
                user.stage.getScene().getRoot().getPseudoClassStates().contains(PseudoClass.getPseudoClass("dark"))
                        ? Color.BLACK
                        : Color.WHITE;
        return framed.getBorder() != null
                && framed.getBorder().getStrokes().stream()
                        .anyMatch(stroke -> stroke.getWidths().getTop() >= 2
                                && stroke.getTopStroke() instanceof Color ink
                                && ink.isOpaque()
                                && Contrast.between(ink, ground) >= 3);
    }
}
