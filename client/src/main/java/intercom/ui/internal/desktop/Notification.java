package intercom.ui.internal.desktop;

import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.styled;

import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.Widgets;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Popup;
import javafx.stage.PopupWindow.AnchorLocation;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** A card in the corner of the screen. It is a pop-up, as JavaFX gives the keyboard to every stage that it shows. */
final class Notification {
    private static final double MARGIN = 16;

    private final Stage main;
    private final LonePopup popup = new LonePopup();

    /** The card is styled like the {@code main} window. */
    Notification(Stage main, AnchorLocation corner) {
        this.main = main;
        popup.setAnchorLocation(corner);
        popup.setHideOnEscape(false);
    }

    void show(String person, String title, String detail, Node... buttons) {
        Avatar avatar = new Avatar("medium");
        avatar.show(person);
        HBox actions = styled(Widgets.row(buttons), "actions");
        actions.getChildren().forEach(button -> {
            button.setFocusTraversable(false);
            HBox.setHgrow(button, Priority.ALWAYS);
        });
        Node words = Widgets.growing(Widgets.lines(label(title, "peer-name"), Widgets.hint(detail)));
        VBox card = styled(new VBox(Widgets.row(avatar, words), actions), "notice-card");
        card.getStylesheets().setAll(main.getScene().getStylesheets());
        popup.getContent().setAll(card);
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        if (popup.getAnchorLocation() == AnchorLocation.CONTENT_TOP_RIGHT) {
            popup.showAt(screen.getMaxX() - MARGIN, screen.getMinY() + MARGIN);
            Platform.runLater(this::uncoverCallButtons);
        } else {
            popup.showAt(screen.getMaxX() - MARGIN, screen.getMaxY() - MARGIN);
        }
    }

    /** The window's Mute and Hang up are often in the same corner. */
    private void uncoverCallButtons() {
        if (!main.isShowing() || main.isIconified() || !popup.isShowing()) {
            return;
        }
        Parent root = main.getScene().getRoot();
        root.applyCss();
        root.layout();
        for (Node buttons : root.lookupAll(".call-buttons")) {
            Bounds place = buttons.localToScreen(buttons.getLayoutBounds());
            if (isVisible(buttons)
                    && place.intersects(popup.getX(), popup.getY(), popup.getWidth(), popup.getHeight())) {
                popup.setAnchorY(place.getMaxY() + MARGIN);
            }
        }
    }

    private static boolean isVisible(Node node) {
        return node.isVisible() && (node.getParent() == null || isVisible(node.getParent()));
    }

    void hide() {
        popup.hide();
    }

    /**
     * A pop-up usually shows only while its owner does, which a window in the tray does not. This one belongs to a stage
     * that is never shown, and so neither raises the main window nor takes its keys.
     */
    private static final class LonePopup extends Popup {
        private final Stage owner = new Stage();

        void showAt(double x, double y) {
            show(owner, x, y);
            show();
        }
    }
}
