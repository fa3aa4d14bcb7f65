package intercom.ui;

import intercom.settings.Appearance;
import intercom.ui.internal.model.Setting;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import javafx.util.Subscription;

/** Opens the window at the size that it last had, as far as the screen allows. */
final class WindowSize {
    private static final int LEAST_WIDTH = 900;
    private static final int LEAST_HEIGHT = 600;
    private static final int USUAL_WIDTH = 1280;
    private static final int USUAL_HEIGHT = 900;
    private static final Duration SETTLING = Duration.seconds(2);

    private WindowSize() {}

    static void restore(Stage stage, Appearance saved) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = fit(saved.width(), LEAST_WIDTH, USUAL_WIDTH, screen.getWidth());
        double height = fit(saved.height(), LEAST_HEIGHT, USUAL_HEIGHT, screen.getHeight());
        Runnable apply = () -> {
            stage.setWidth(width);
            stage.setHeight(height);
        };
        apply.run();

        // Under some Linux window managers JavaFX 21 shrinks a new window to 200 pixels. A least size would hide that
        // this has happened, so it is set only once the window has settled.
        Subscription guard = stage.widthProperty().subscribe(now -> {
            if (now.doubleValue() < LEAST_WIDTH / 2.0) {
                Platform.runLater(apply);
            }
        });
        PauseTransition settling = new PauseTransition(SETTLING);
        settling.setOnFinished(event -> {
            guard.unsubscribe();
            stage.setMinWidth(LEAST_WIDTH);
            stage.setMinHeight(LEAST_HEIGHT);
        });
        stage.setOnShown(event -> Platform.runLater(settling::play));
    }

    static void remember(Stage stage, Setting<Appearance> appearance) {
        if (!stage.isMaximized()) {
            appearance.set(appearance.get().withSize((int) stage.getWidth(), (int) stage.getHeight()));
        }
    }

    private static double fit(int saved, int least, int usual, double most) {
        return Math.max(least, Math.min(saved > 0 ? saved : usual, most));
    }
}
