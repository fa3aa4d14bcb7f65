package intercom.ui;

import static intercom.Eventually.eventually;

import com.sun.javafx.stage.WindowHelper;
import intercom.call.Phone;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.stage.Popup;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;

/** Works the window with mouse and keyboard. Things are found as a person finds them: by their words, when they show. */
final class User implements AutoCloseable {
    private static final Logger CSS_LOG = Logger.getLogger("javafx.css");

    final FxRobot robot;
    final Stage stage;
    volatile boolean hasQuit;
    private volatile Frame frame;
    private final List<Object> faults = new CopyOnWriteArrayList<>();

    User(Phone phone, Environment environment) {
        this(phone, environment, Frame::open);
    }

    User(Phone phone, Environment environment, Consumer<Frame> opener) {
        startToolkit();
        robot = new FxRobot();
        CSS_LOG.setFilter(warning -> faults.add(warning.getMessage()));
        stage = read(() -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> faults.add(fault));
            Stage window = new Stage();
            frame = new Frame(window, phone, environment, () -> hasQuit = true);
            opener.accept(frame);
            return window;
        });
    }

    /** Computes something on the JavaFX thread. */
    static <T> T read(Callable<T> reader) {
        FutureTask<T> task = new FutureTask<>(reader);
        Platform.runLater(task);
        try {
            return task.get();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    static void act(Runnable action) {
        read(Executors.callable(action));
    }

    List<Object> faults() {
        return faults;
    }

    /** Waits for a visible node with this text, accessible name or {@code #id}. */
    Node sees(String name) {
        return await("'" + name + "' shows", node -> isNamed(node, name));
    }

    Node seesWords(String words) {
        return await("'" + words + "' shows", node -> wordsOf(node).anyMatch(text -> text.contains(words)));
    }

    void seesNo(String words) {
        eventually(
                "'" + words + "' is gone",
                () -> find(node -> wordsOf(node).anyMatch(text -> text.contains(words)))
                        .isEmpty());
    }

    String textOf(String name) {
        Labeled labeled = (Labeled) sees(name);
        return read(labeled::getText);
    }

    void click(String name) {
        click(control(name));
    }

    void click(Node node) {
        pointAt(node);
        robot.clickOn();
    }

    void pointAt(Node node) {
        robot.moveTo(read(() -> bringIntoView(node)), Motion.DIRECT);
    }

    /** Replaces the text of a field and presses Enter. */
    void enter(String field, String text) {
        type(field, text);
        keys(KeyCode.ENTER);
    }

    /** Pastes rather than types, as the robot is slow. */
    void type(String field, String text) {
        TextField input = (TextField) control(field);
        act(() -> {
            input.requestFocus();
            input.setText(text);
        });
    }

    void keys(KeyCode... together) {
        robot.push(together);
    }

    /** Holds Ctrl and a key for long enough that the key repeats. */
    void holdWithControl(KeyCode key, Runnable afterFirstPress) {
        robot.press(KeyCode.CONTROL, key);
        afterFirstPress.run();
        act(() -> Event.fireEvent(
                stage.getScene(), new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, true, false, false)));
        robot.release(key, KeyCode.CONTROL);
    }

    Node focusOwner() {
        return read(() -> stage.getScene().getFocusOwner());
    }

    void choose(String list, String option) {
        @SuppressWarnings("unchecked") // Only the box's own items are given back to it.
        ComboBox<Object> box = (ComboBox<Object>) control(list);
        Predicate<Object> wanted = item -> box.getConverter().toString(item).equals(option);
        eventually(
                option + " is offered", () -> read(() -> box.getItems().stream().anyMatch(wanted)));
        act(() ->
                box.setValue(box.getItems().stream().filter(wanted).findFirst().orElseThrow()));
    }

    /** Waits for an enabled control of this name; a slider's name is followed by its value. */
    Node control(String name) {
        return await(
                "'" + name + "' can be used",
                node -> !node.isDisabled()
                        && (node instanceof Slider
                                ? node.getAccessibleText().startsWith(name + ",")
                                : isNamed(node, name))
                        && !isOnlyWords(node));
    }

    /** What the button in the title bar does. */
    void closeWindow() {
        act(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
    }

    void launchesAgain(String invitation) {
        act(() -> frame.launchedAgain(invitation));
    }

    /** Monocle never takes the focus from a window, so this does what a window manager's event would. */
    void turnsToAnotherProgram() {
        act(() -> WindowHelper.setFocused(stage, false));
    }

    /** Waits for a button on the card in the screen's corner. */
    Node notificationButton(String name) {
        return await(
                "a notification offers '" + name + "'",
                node -> isNamed(node, name) && node.getScene().getWindow() instanceof Popup);
    }

    /** Every visible node, in the window and its menus. Call it on the JavaFX thread. */
    static Stream<Node> visibleNodes() {
        return javafx.stage.Window.getWindows().stream()
                .flatMap(window -> visibleUnder(window.getScene().getRoot()));
    }

    @Override
    public void close() {
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        act(frame::close);
    }

    private Node await(String what, Predicate<Node> wanted) {
        AtomicReference<Node> found = new AtomicReference<>();
        try {
            eventually(what, () -> {
                find(wanted).ifPresent(found::set);
                return found.get() != null;
            });
        } catch (AssertionError e) {
            throw new AssertionError(
                    e.getMessage() + " among "
                            + read(() -> visibleNodes().flatMap(User::wordsOf).toList()),
                    e);
        }
        return found.get();
    }

    private Optional<Node> find(Predicate<Node> wanted) {
        return read(() -> {
            settle();
            return visibleNodes().filter(wanted).findFirst();
        });
    }

    /** Does now what the next frame would do, so that nothing moves between aiming and clicking. */
    void settle() {
        if (stage.isShowing()) {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
        }
    }

    Point2D bringIntoView(Node node) {
        for (Parent parent = node.getParent(); parent != null; parent = parent.getParent()) {
            if (parent instanceof ScrollPane pane) {
                Node content = pane.getContent();
                double y = content.sceneToLocal(node.localToScene(0, 0)).getY();
                double view = pane.getViewportBounds().getHeight();
                pane.setVvalue(Math.max(
                        0,
                        Math.min(
                                1,
                                (y - view / 2)
                                        / Math.max(1, content.getLayoutBounds().getHeight() - view))));
            }
        }
        settle();
        Bounds bounds = node.localToScreen(node.getLayoutBounds());
        return new Point2D(bounds.getCenterX(), bounds.getCenterY());
    }

    private static Stream<Node> visibleUnder(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        Stream<Node> children =
                node instanceof Parent parent ? parent.getChildrenUnmodifiable().stream() : Stream.empty();
        return Stream.concat(Stream.of(node), children.flatMap(User::visibleUnder));
    }

    private static boolean isOnlyWords(Node node) {
        // A spot on a graph that explains a term bears its name too.
        return node.getClass() == Region.class
                || (node instanceof Label label
                        && !(label.getLabelFor() instanceof Parent item
                                && item.getStyleClass().contains("menu-item")));
    }

    private static boolean isNamed(Node node, String name) {
        return name.equals("#" + node.getId()) || wordsOf(node).anyMatch(name::equals);
    }

    private static Stream<String> wordsOf(Node node) {
        return Stream.of(node instanceof Labeled labeled ? labeled.getText() : null, node.getAccessibleText())
                .filter(Objects::nonNull);
    }

    static void startToolkit() {
        System.setProperty("headless.geometry", "1400x1000-32");
        try {
            FxToolkit.registerPrimaryStage();
        } catch (TimeoutException e) {
            throw new AssertionError("JavaFX did not start", e);
        }
        Platform.setImplicitExit(false);
    }
}
