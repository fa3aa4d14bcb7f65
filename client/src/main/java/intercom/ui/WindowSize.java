package intercom.ui;

import intercom.settings.Appearance;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.Setting;
import java.time.Duration;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Stage;

/** Gives the window the size of its view: the compact one's, or what the full one last had, as far as the screen allows. */
final class WindowSize {
    private static final int LEAST_WIDTH = 900;
    private static final int LEAST_HEIGHT = 600;
    private static final int USUAL_WIDTH = 1366;
    private static final int USUAL_HEIGHT = 860;
    private static final int COMPACT_WIDTH = 340;
    private static final int COMPACT_HEIGHT = 420;
    private static final int SHRUNKEN_WIDTH = 250;
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private final Stage stage;
    private final Setting<Appearance> appearance;
    private final Supplier<Rectangle2D> workArea;
    private boolean compact;
    private boolean settled;

    WindowSize(Stage stage, Setting<Appearance> appearance, Supplier<Rectangle2D> workArea) {
        this.stage = stage;
        this.workArea = workArea;
        this.appearance = appearance;
        compact = appearance.get().compact();
        resize();
        appearance.value().map(Appearance::compact).subscribe((before, now) -> Platform.runLater(this::follow));
        appearance.value().map(now -> now.compact() && now.onTop()).subscribe(stage::setAlwaysOnTop);

        // Under some Linux window managers JavaFX 21 shrinks a new window to 200 pixels. A least size would hide that
        // this has happened, so it is set only once the window has settled.
        stage.widthProperty().subscribe(now -> {
            if (!settled && now.doubleValue() < SHRUNKEN_WIDTH) {
                Platform.runLater(this::resize);
            }
        });
        stage.setOnShowing(event -> {
            settle(false);
            Ticker.after(SETTLING, () -> settle(true));
        });
    }

    void remember() {
        if (!compact && stage.isShowing() && !stage.isMaximized()) {
            appearance.set(appearance.get().withSize((int) stage.getWidth(), (int) stage.getHeight()));
        }
    }

    private void follow() {
        if (compact != appearance.get().compact()) {
            remember();
            compact = !compact;
            stage.setMaximized(false);
            settle(settled);
            resize();
        }
    }

    private void settle(boolean done) {
        settled = done;
        Rectangle2D screen = workArea.get();
        stage.setMinWidth(!done ? 0 : Math.min(compact ? COMPACT_WIDTH : LEAST_WIDTH, screen.getWidth()));
        stage.setMinHeight(!done ? 0 : Math.min(compact ? COMPACT_HEIGHT : LEAST_HEIGHT, screen.getHeight()));
    }

    private void resize() {
        Rectangle2D screen = workArea.get();
        Appearance saved = appearance.get();
        double width = compact ? COMPACT_WIDTH : fit(saved.width(), LEAST_WIDTH, USUAL_WIDTH, screen.getWidth());
        double height = compact
                ? Math.min(COMPACT_HEIGHT, screen.getHeight())
                : fit(saved.height(), LEAST_HEIGHT, USUAL_HEIGHT, screen.getHeight());
        if (stage.isShowing()) {
            stage.setX(Math.max(screen.getMinX(), Math.min(stage.getX(), screen.getMaxX() - width)));
            stage.setY(Math.max(screen.getMinY(), Math.min(stage.getY(), screen.getMaxY() - height)));
        }
        stage.setWidth(width);
        stage.setHeight(height);
    }

    private static double fit(int saved, int least, int usual, double most) {
        return Math.min(Math.max(least, saved > 0 ? saved : usual), most);
    }
}
