package intercom.ui.internal.desktop;

import intercom.ui.internal.desktop.Tray.Look;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;

/** The tray's icons, which differ in shape as well as in colour. They fill their square, as X11 trays show no transparency. */
final class TrayPictures {
    /** The shapes are drawn in a square of this size. */
    private static final double GRID = 24;

    private static final Shape SLASH = new Line2D.Double(4, 4, 20, 20);
    private static final List<Shape> MICROPHONE = List.of(
            new Line2D.Double(11, 5, 11, 12),
            new Line2D.Double(13, 5, 13, 12),
            new Arc2D.Double(6.5, 6, 11, 11, 180, 180, Arc2D.OPEN),
            new Line2D.Double(12, 17, 12, 20));

    private TrayPictures() {}

    /** Twice as fine as asked, for screens that scale. */
    static BufferedImage of(Look look, int size) {
        int pixels = 2 * Math.max(16, size);
        BufferedImage image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(new Color(colour(look)));
        graphics.fillRect(0, 0, pixels, pixels);
        graphics.scale(pixels / GRID, pixels / GRID);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setStroke(new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.setColor(Color.WHITE);
        shapes(look).forEach(graphics::draw);
        if (look == Look.MUTED) {
            graphics.draw(SLASH);
        }
        graphics.dispose();
        return image;
    }

    private static int colour(Look look) {
        return switch (look) {
            case OFFLINE, UNDISTURBED -> 0x6e7781;
            case READY -> 0x0969da;
            case RINGING -> 0xbf8700;
            case MISSED -> 0x8250df;
            case IN_CALL -> 0x1a7f37;
            case TALKING -> 0xbc4c00;
            case MUTED, ALARM -> 0xcf222e;
            case MONITORING -> 0x1b7c83;
            case OVERHEARD -> 0xbf3989;
        };
    }

    private static List<Shape> shapes(Look look) {
        return switch (look) {
            case OFFLINE -> List.of(bar(6, 0), bar(12, 0), bar(18, 0));
            case READY -> List.of(bar(4, 1), bar(8, 4), bar(12, 7), bar(16, 4), bar(20, 1));
            case UNDISTURBED -> List.of(new Ellipse2D.Double(4, 4, 16, 16), new Line2D.Double(8, 12, 16, 12));
            case RINGING ->
                List.of(
                        new Ellipse2D.Double(10, 10, 4, 4),
                        new Arc2D.Double(4, 4, 16, 16, -45, 90, Arc2D.OPEN),
                        new Arc2D.Double(4, 4, 16, 16, 135, 90, Arc2D.OPEN));
            case MISSED -> List.of(new Line2D.Double(12, 5, 12, 14), new Line2D.Double(12, 19, 12, 19));
            case ALARM ->
                List.of(
                        new Line2D.Double(12, 3, 2.5, 21),
                        new Line2D.Double(12, 3, 21.5, 21),
                        new Line2D.Double(2.5, 21, 21.5, 21),
                        new Line2D.Double(12, 11, 12, 14),
                        new Line2D.Double(12, 17.5, 12, 17.5));
            case MONITORING ->
                List.of(
                        new Arc2D.Double(4, 4, 16, 18, 0, 180, Arc2D.OPEN),
                        new Ellipse2D.Double(3, 13, 4, 7),
                        new Ellipse2D.Double(17, 13, 4, 7));
            case OVERHEARD ->
                Stream.concat(MICROPHONE.stream(), Stream.of(new Ellipse2D.Double(1.2, 1.2, 21.6, 21.6)))
                        .toList();
            case IN_CALL, MUTED -> MICROPHONE;
            case TALKING ->
                Stream.concat(MICROPHONE.stream(), Stream.of(bar(2.5, 4), bar(21.5, 4)))
                        .toList();
        };
    }

    private static Shape bar(double x, double reach) {
        return new Line2D.Double(x, GRID / 2 - reach, x, GRID / 2 + reach);
    }
}
