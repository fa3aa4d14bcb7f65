package intercom.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.stage.Window;
import org.kordamp.ikonli.javafx.FontIcon;

/** The contrast of the text on show against what is painted behind it, as WCAG 2 defines it. */
final class Contrast {
    private static final double LEAST = 4.5;

    private Contrast() {}

    /** Call it on the JavaFX thread. Icons and disabled controls do not count. */
    static List<String> tooFaint() {
        return Window.getWindows().stream()
                .flatMap(window -> tooFaint(window.getScene()))
                .toList();
    }

    private static Stream<String> tooFaint(Scene scene) {
        scene.getRoot().applyCss();
        scene.getRoot().layout();
        List<Text> texts = User.visibleNodes()
                .filter(node -> node instanceof Text
                        && !(node instanceof FontIcon)
                        && scene.equals(node.getScene())
                        && !node.isDisabled())
                .map(Text.class::cast)
                .filter(text ->
                        !text.getText().isBlank() && text.getFill() instanceof Color ink && ink.getOpacity() > 0)
                .toList();
        assertThat(texts).as("the texts on show").isNotEmpty();
        texts.forEach(text -> text.setClip(new Rectangle()));
        Image ground = scene.snapshot(null);
        texts.forEach(text -> text.setClip(null));
        return texts.stream().filter(text -> isInView(text, scene)).flatMap(text -> {
            Point2D middle = middleOf(text);
            Color behind = ground.getPixelReader().getColor((int) middle.getX(), (int) middle.getY());
            Color ink = (Color) text.getFill();
            double ratio = between(behind.interpolate(ink, ink.getOpacity() * opacityOf(text)), behind);
            return ratio < LEAST
                    ? Stream.of("'%s' has %.2f: %s on %s".formatted(text.getText(), ratio, ink, behind))
                    : Stream.empty();
        });
    }

    static double between(Color one, Color other) {
        return (Math.max(luminance(one), luminance(other)) + 0.05)
                / (Math.min(luminance(one), luminance(other)) + 0.05);
    }

    private static boolean isInView(Text text, Scene scene) {
        Point2D middle = middleOf(text);
        return new Rectangle(scene.getWidth() - 1, scene.getHeight() - 1).contains(middle)
                && Stream.iterate(text.getParent(), Objects::nonNull, Node::getParent)
                        .allMatch(parent ->
                                parent.getClip() == null || parent.getClip().contains(parent.sceneToLocal(middle)));
    }

    private static Point2D middleOf(Text text) {
        Bounds bounds = text.localToScene(text.getLayoutBounds());
        return new Point2D(bounds.getCenterX(), bounds.getCenterY());
    }

    private static double opacityOf(Node node) {
        return node == null ? 1 : node.getOpacity() * opacityOf(node.getParent());
    }

    private static double luminance(Color colour) {
        return 0.2126 * linear(colour.getRed())
                + 0.7152 * linear(colour.getGreen())
                + 0.0722 * linear(colour.getBlue());
    }

    private static double linear(double channel) {
        return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
    }
}
