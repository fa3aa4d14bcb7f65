package intercom.ui.internal.dashboard;

import intercom.call.stats.Excerpt;
import intercom.call.stats.StatsCsv;
import intercom.call.stats.StatsJson;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.Callable;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javax.imageio.ImageIO;

/** The forms in which the dashboard can be saved. */
enum Export {
    CSV("Measurements as CSV…"),
    JSON("Measurements as JSON…"),
    PNG("Picture as PNG…");

    /** What there is to save. */
    record Subject(String peer, Excerpt history, Node graphs) {}

    private final String label;

    Export(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Takes what is needed now, on the JavaFX thread, and leaves the slow work to whoever asks for the bytes. */
    Callable<byte[]> capture(Subject subject) {
        return switch (this) {
            case CSV -> () -> StatsCsv.of(subject.peer(), subject.history()).getBytes(StandardCharsets.UTF_8);
            case JSON -> () -> StatsJson.of(subject.peer(), subject.history()).getBytes(StandardCharsets.UTF_8);
            case PNG -> {
                Image picture = subject.graphs().snapshot(null, null);
                yield () -> png(picture);
            }
        };
    }

    private static byte[] png(Image picture) throws IOException {
        int width = (int) picture.getWidth();
        int height = (int) picture.getHeight();
        int[] pixels = new int[width * height];
        picture.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, pixels, 0, width);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }
}
