package intercom.ui.chart;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;

/** The few strokes that graphs are made of. Rectangles land on whole pixels, which is both crisp and cheap. */
final class Pen {
    static final Font SMALL = Font.font(11);
    static final Font BODY = Font.font(12);
    static final Font STRONG = Font.font(null, FontWeight.BOLD, 12);

    static final double HEADING_Y = 9;

    private static final Text RULER = new Text();
    private static final double HATCH_PITCH = 6;
    private static final int MOST_WIDTHS = 1000;
    private static final Map<Lettering, Double> WIDTHS = new HashMap<>();

    private record Lettering(String text, Font font) {}

    private final GraphicsContext graphics;
    private final Function<Ink, Color> colours;

    Pen(GraphicsContext graphics, Function<Ink, Color> colours) {
        this.graphics = graphics;
        this.colours = colours;
        graphics.setTextBaseline(VPos.CENTER);
        graphics.setLineJoin(StrokeLineJoin.BEVEL);
        graphics.setLineCap(StrokeLineCap.BUTT);
    }

    /** Digits are all as wide as each other, so a few hundred widths serve a whole call. */
    static double width(String text, Font font) {
        if (WIDTHS.size() > MOST_WIDTHS) {
            WIDTHS.clear();
        }
        return WIDTHS.computeIfAbsent(new Lettering(withZeros(text), font), key -> measure(key.text(), font));
    }

    private static String withZeros(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = Character.isDigit(letters[i]) ? '0' : letters[i];
        }
        return new String(letters);
    }

    private static double measure(String text, Font font) {
        RULER.setFont(font);
        RULER.setText(text);
        return Math.ceil(RULER.getLayoutBounds().getWidth());
    }

    /** Writes {@code text} centred on the height {@code y}. */
    void text(String text, double x, double y, TextAlignment alignment, Font font, Ink ink) {
        graphics.setFont(font);
        graphics.setTextAlign(alignment);
        graphics.setFill(colours.apply(ink));
        graphics.fillText(text, Math.rint(x), Math.rint(y));
    }

    /** Returns where it ends. */
    double heading(String title, String unit) {
        double left = width(title, STRONG) + 5;
        text(title, 0, HEADING_Y, TextAlignment.LEFT, STRONG, Ink.TEXT);
        text(unit, left, HEADING_Y, TextAlignment.LEFT, BODY, Ink.MUTED);
        return left + width(unit, BODY);
    }

    void fill(Box box, Ink ink) {
        double left = Math.rint(box.left());
        double top = Math.rint(box.top());
        graphics.setFill(colours.apply(ink));
        graphics.fillRect(left, top, Math.rint(box.right()) - left, Math.rint(box.bottom()) - top);
    }

    /** A patch of paper with a border, to write on over a graph. */
    void panel(Box box) {
        fill(box, Ink.MUTED);
        fill(box.inset(1, 1, 1, 1), Ink.PAPER);
    }

    void horizontal(double left, double right, double y, Ink ink) {
        fill(new Box(left, Math.rint(y), right, Math.rint(y) + 1), ink);
    }

    void vertical(double x, double top, double bottom, Ink ink) {
        fill(new Box(Math.rint(x), top, Math.rint(x) + 1, bottom), ink);
    }

    /** Stripes {@code box}, which is how an estimate is told from a measurement. */
    void hatch(Box box) {
        graphics.setStroke(colours.apply(Ink.PAPER).deriveColor(0, 1, 1, 0.55));
        graphics.setLineWidth(1.2);
        graphics.setLineDashes();
        for (double x = box.left() - box.height(); x < box.right(); x += HATCH_PITCH) {
            double from = Math.max(x, box.left());
            double to = Math.min(x + box.height(), box.right());
            graphics.strokeLine(from, box.bottom() - (from - x), to, box.bottom() - (to - x));
        }
    }

    void line(double[] xs, double[] ys, Ink ink, double... dashes) {
        graphics.setStroke(colours.apply(ink));
        graphics.setLineWidth(1.6);
        graphics.setLineDashes(dashes);
        graphics.strokePolyline(xs, ys, xs.length);
    }
}
