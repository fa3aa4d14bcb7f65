package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.CENTER;
import static javafx.scene.text.TextAlignment.LEFT;
import static javafx.scene.text.TextAlignment.RIGHT;

import intercom.call.stats.Excerpt;

/** Where each moment lies in a plot. A call that is younger than the span is stretched to fill it. */
record TimeAxis(double endSeconds, double seconds, Span span, Box plot) {
    private static final double SAMPLE_SECONDS = 0.1;
    private static final double LABEL_PITCH = 44;
    private static final double COLUMN_PIXELS = 1.5;

    static TimeAxis of(Excerpt excerpt, Span span, Box plot) {
        double end = excerpt.endSeconds();
        double age = excerpt.isEmpty() ? 0 : end - excerpt.readings().get(0).seconds();
        return new TimeAxis(end, end > span.seconds() ? span.seconds() : Math.max(SAMPLE_SECONDS, age), span, plot);
    }

    double x(double moment) {
        return plot.right() - (endSeconds - moment) / seconds * plot.width();
    }

    /** The moment at {@code position}, from 0 at the left edge to 1 at the right. */
    double moment(double position) {
        return endSeconds - (1 - position) * seconds;
    }

    /** How much time one point of a line stands for. It only ever doubles, so a line keeps its shape meanwhile. */
    double columnSeconds() {
        double column = SAMPLE_SECONDS / 2;
        while (column < seconds * COLUMN_PIXELS / Math.max(1, plot.width())) {
            column *= 2;
        }
        return column;
    }

    void paint(Pen pen) {
        double y = plot.bottom() + 10;
        int divisions = span.divisions();
        boolean full = seconds == span.seconds();
        pen.text("now", plot.right(), y, RIGHT, Pen.SMALL, Ink.MUTED);
        pen.text(
                full ? span.tick(divisions) : "−" + Figures.clock(seconds), plot.left(), y, LEFT, Pen.SMALL, Ink.MUTED);
        for (int ago = 1; full && ago < divisions && plot.width() / divisions > 1.4 * LABEL_PITCH; ago++) {
            double x = plot.right() - plot.width() * ago / divisions;
            pen.vertical(x, plot.bottom(), plot.bottom() + 4, Ink.GRID);
            pen.text(span.tick(ago), x, y, CENTER, Pen.SMALL, Ink.MUTED);
        }
    }
}
