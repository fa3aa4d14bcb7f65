package intercom.ui.chart;

import java.nio.IntBuffer;
import java.util.Arrays;
import javafx.scene.Node;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/**
 * The moving part of a graph, written straight into pixels. A graph against time has one value for each column, so it
 * needs none of the path filling that makes a canvas slow without a graphics card. Coordinates are those of the graph.
 */
final class Raster {
    private static final double HALF_LINE = 0.8;

    private final ImageView view = new ImageView();
    private @Nullable PixelBuffer<IntBuffer> buffer;
    private int[] pixels = {};
    private Box box = new Box(0, 0, 0, 0);
    private double density = 1;
    private int width;
    private int height;

    Raster() {
        view.setManaged(false);
        view.setMouseTransparent(true);
    }

    Node node() {
        return view;
    }

    /** Covers {@code area}, whose edges are whole numbers, with {@code density} pixels to each of its units. */
    void place(Box area, double density) {
        if (area.equals(box) && density == this.density) {
            return;
        }
        box = area;
        this.density = density;
        width = (int) Math.max(1, Math.round(area.width() * density));
        height = (int) Math.max(1, Math.round(area.height() * density));
        pixels = new int[width * height];
        buffer = new PixelBuffer<>(width, height, IntBuffer.wrap(pixels), PixelFormat.getIntArgbPreInstance());
        view.setImage(new WritableImage(buffer));
        view.setFitWidth(width / density);
        view.setFitHeight(height / density);
        view.relocate(area.left(), area.top());
    }

    void clear(Color colour) {
        Arrays.fill(pixels, 0, width, rgb(colour));
        for (int row = 1; row < height; row++) {
            System.arraycopy(pixels, 0, pixels, row * width, width);
        }
    }

    void horizontal(double y, Color colour) {
        int top = Math.max(0, Math.min(height - 1, (int) row(Math.rint(y))));
        int bottom = Math.min(height, top + (int) Math.round(density));
        Arrays.fill(pixels, top * width, bottom * width, rgb(colour));
    }

    void vertical(double x, Color colour) {
        int left = (int) column(Math.rint(x));
        for (int column = Math.max(0, left); column < Math.min(width, left + Math.round(density)); column++) {
            paint(column, 0, height, rgb(colour));
        }
    }

    /** Draws the curve in dashes and gaps of these lengths, or solid if there are none. */
    void line(Curve curve, Color colour, double[] dashes) {
        int rgb = rgb(colour);
        double half = HALF_LINE * density;
        double period = Arrays.stream(dashes).sum();
        int first = firstColumn(curve);
        double before = row(curve.at(x(first)));
        for (int column = first; column < width; column++) {
            double after = row(curve.at(x(column + 1)));
            // A gap in a steep stretch would hide a whole spike.
            if (period == 0 || Math.abs(after - before) > 2 || isInked(column / density, dashes, period)) {
                paint(column, Math.min(before, after) - half, Math.max(before, after) + half, rgb);
            }
            before = after;
        }
    }

    /** Fills between two curves. It spills into the row under {@code lower}, so stack from the top down. */
    void band(Curve lower, Curve upper, Color colour) {
        int rgb = rgb(colour);
        for (int column = firstColumn(upper); column < width; column++) {
            double x = x(column + 0.5);
            paint(column, row(upper.at(x)), Math.ceil(row(lower.at(x))), rgb);
        }
    }

    void publish() {
        if (buffer != null) {
            buffer.updateBuffer(changed -> null);
        }
    }

    private int firstColumn(Curve curve) {
        return (int) Math.max(0, column(curve.startX()));
    }

    private static boolean isInked(double distance, double[] dashes, double period) {
        double left = distance - period * (int) (distance / period);
        for (int i = 0; i < dashes.length; i++) {
            left -= dashes[i];
            if (left < 0) {
                return i % 2 == 0;
            }
        }
        return true;
    }

    /** Paints part of a column, and its two end pixels only as far as they are covered. */
    private void paint(int column, double top, double bottom, int rgb) {
        int first = (int) Math.max(0, top);
        int last = (int) Math.min(height - 1, bottom);
        for (int row = first; row <= last; row++) {
            int at = row * width + column;
            if (row > first && row < last) {
                pixels[at] = rgb;
            } else {
                double covered = Math.min(bottom, row + 1) - Math.max(top, row);
                pixels[at] = blend(pixels[at], rgb, (int) (256 * Math.max(0, covered)));
            }
        }
    }

    private static int blend(int under, int over, int weight) {
        int redAndBlue = ((over & 0xff00ff) * weight + (under & 0xff00ff) * (256 - weight)) >>> 8;
        int green = ((over & 0xff00) * weight + (under & 0xff00) * (256 - weight)) >>> 8;
        return 0xff000000 | (redAndBlue & 0xff00ff) | (green & 0xff00);
    }

    private static int rgb(Color colour) {
        return 0xff000000 | level(colour.getRed()) << 16 | level(colour.getGreen()) << 8 | level(colour.getBlue());
    }

    private static int level(double share) {
        return (int) Math.round(255 * share);
    }

    private double x(double column) {
        return box.left() + column / density;
    }

    private double column(double x) {
        return (x - box.left()) * density;
    }

    private double row(double y) {
        return (y - box.top()) * density;
    }
}
