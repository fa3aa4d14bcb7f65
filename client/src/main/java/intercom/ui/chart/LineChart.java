package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.LEFT;
import static javafx.scene.text.TextAlignment.RIGHT;

import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import intercom.ui.internal.kit.Term;
import java.util.List;

/**
 * A few metrics of one unit against time, with the percentiles of the first.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class LineChart extends TimeChart {
    /** Lines differ in pattern as well as in colour. */
    private static final double[][] DASHES = {{}, {6, 3}, {2, 2}, {9, 3, 2, 3}, {3, 5}};

    private static final double ROW = 14;
    private static final double KEY_WIDTH = 12;

    private final Curve curve = new Curve();
    private final Term term;
    private final String title;
    private final String unit;
    private final double lowestTop;
    private final List<Series> series;

    /** {@code lowestTop} keeps noise near zero from filling the graph. */
    private LineChart(Term term, String title, String unit, double lowestTop, Series... series) {
        super(title, unit);
        this.term = term;
        this.title = title;
        this.unit = unit;
        this.lowestTop = lowestTop;
        this.series = List.of(series);
    }

    public static LineChart latency() {
        return new LineChart(
                Term.LATENCY,
                "Latency",
                "ms",
                4,
                new Series("Round trip", Metric.RTT_MS, Ink.FIRST, Term.ROUND_TRIP),
                new Series("One way ≈", Metric.NETWORK_MS, Ink.SECOND, Term.ONE_WAY));
    }

    public static LineChart jitter() {
        return new LineChart(
                Term.JITTER,
                "Jitter",
                "ms",
                2,
                new Series("Here", Metric.JITTER_MS, Ink.FIRST, Term.JITTER_HERE),
                new Series("At their end", Metric.PEER_JITTER_MS, Ink.SECOND, Term.JITTER_THERE));
    }

    public static LineChart bitrate() {
        return new LineChart(
                Term.BITRATE,
                "Bitrate",
                "kbit/s",
                100,
                new Series("Received", Metric.RECEIVE_KBPS, Ink.FIRST, Term.RECEIVED),
                new Series("Sent", Metric.SEND_KBPS, Ink.SECOND, Term.SENT),
                new Series("Wire", Metric.SEND_WIRE_KBPS, Ink.THIRD, Term.WIRE));
    }

    public static LineChart loss() {
        return new LineChart(
                Term.LOSS,
                "Loss",
                "%",
                2,
                new Series("Lost", Metric.LOSS_PERCENT, Ink.FIRST, Term.LOST),
                new Series("Late", Metric.LATE_PERCENT, Ink.SECOND, Term.LATE),
                new Series("Recovered", Metric.RECOVERED_PERCENT, Ink.THIRD, Term.RECOVERED),
                new Series("Concealed", Metric.CONCEALED_PERCENT, Ink.FOURTH, Term.CONCEALED),
                new Series("Yours lost", Metric.PEER_LOSS_PERCENT, Ink.FIFTH, Term.YOURS_LOST));
    }

    public static LineChart buffer() {
        return new LineChart(
                Term.JITTER_BUFFER,
                "Buffer",
                "ms",
                10,
                new Series("Level", Metric.BUFFER_LEVEL_MS, Ink.FIRST, Term.BUFFER_LEVEL),
                new Series("Target", Metric.BUFFER_TARGET_MS, Ink.SECOND, Term.BUFFER_TARGET));
    }

    @Override
    List<Series> series() {
        return series;
    }

    @Override
    boolean namesMarks() {
        return false;
    }

    @Override
    Box paintLegend(Pen pen, Box area, Reading reading) {
        paintPercentiles(pen, area.inset(paintHeading(term, title, unit) + 8, 0, 0, 0));
        double x = 0;
        double y = Pen.HEADING_Y + ROW + 2;
        for (int i = 0; i < series.size(); i++) {
            Series line = series.get(i);
            // Room for the widest value, so that entries stay put while their numbers change.
            double width = KEY_WIDTH + 4 + Pen.width(line.label() + " 00.0", Pen.SMALL);
            if (x + width > area.right()) {
                x = 0;
                y += ROW;
            }
            pen.line(new double[] {x, x + KEY_WIDTH}, new double[] {y, y}, line.ink(), DASHES[i]);
            String entry = line.label() + " " + Figures.measured(reading.get(line.metric()));
            pen.text(entry, x + KEY_WIDTH + 4, y, LEFT, Pen.SMALL, Ink.TEXT);
            explain(line.term(), new Box(x, y - ROW / 2, x + width, y + ROW / 2));
            x += width + 6;
        }
        return area.inset(0, y + ROW / 2, 0, 0);
    }

    private void paintPercentiles(Pen pen, Box room) {
        String text = Figures.fitting(excerpt().percentiles(series.get(0).metric()), room.width());
        pen.text(text, room.right(), Pen.HEADING_Y, RIGHT, Pen.SMALL, Ink.MUTED);
        explain(Term.PERCENTILES, new Box(room.left(), 0, room.right(), 2 * Pen.HEADING_Y));
    }

    @Override
    void paintData(Raster raster, TimeAxis axis, Scale scale) {
        for (int i = 0; i < series.size(); i++) {
            Metric metric = series.get(i).metric();
            curve.clear();
            for (Reading reading : peaks(metric, axis)) {
                curve.add(axis.x(reading.seconds()), scale.y(reading.get(metric), axis.plot()));
            }
            raster.line(curve, colourOf(series.get(i).ink()), DASHES[i]);
        }
    }

    @Override
    double highest() {
        double highest = lowestTop;
        for (Series line : series) {
            highest = Math.max(highest, excerpt().max(line.metric()));
        }
        return highest;
    }
}
