package intercom.ui.chart;

import java.util.function.DoubleConsumer;
import javafx.scene.text.TextAlignment;

/** A vertical axis from 0 to a round number. */
record Scale(double step, int steps) {
    private static final double[] ROUND_STEPS = {1, 2, 5};

    /** The lowest scale of at most {@code maxSteps} round steps that holds {@code highest}, which is positive. */
    static Scale holding(double highest, int maxSteps) {
        double decade = Math.pow(10, Math.floor(Math.log10(highest / maxSteps)));
        double step = 10 * decade;
        for (double round : ROUND_STEPS) {
            if (round * decade * maxSteps >= highest) {
                step = round * decade;
                break;
            }
        }
        return new Scale(step, (int) Math.ceil(highest / step - 1e-9));
    }

    /** As many steps as leave room for their labels in {@code plot}. */
    static Scale holding(double highest, Box plot) {
        return holding(highest, (int) Math.max(2, Math.min(6, plot.height() / 20)));
    }

    double y(double value, Box plot) {
        return plot.bottom() - value / (step * steps) * plot.height();
    }

    void paintLabels(Pen pen, Box plot) {
        for (int i = 0; i <= steps; i++) {
            pen.text(
                    Figures.plain(i * step),
                    plot.left() - 6,
                    y(i * step, plot),
                    TextAlignment.RIGHT,
                    Pen.SMALL,
                    Ink.MUTED);
        }
    }

    /** Gives the height of each grid line. */
    void forEachLine(Box plot, DoubleConsumer line) {
        for (int i = 0; i <= steps; i++) {
            line.accept(y(i * step, plot));
        }
    }
}
