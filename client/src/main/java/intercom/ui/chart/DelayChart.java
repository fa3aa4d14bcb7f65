package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.CENTER;
import static javafx.scene.text.TextAlignment.LEFT;
import static javafx.scene.text.TextAlignment.RIGHT;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javafx.scene.text.Font;

/** Mouth-to-ear delay stacked by stage against time, beside a legend in the order of the stack. */
public final class DelayChart extends TimeChart {
    private static final List<DelayStage> STAGES = List.of(DelayStage.values());
    private static final List<Series> SERIES = STAGES.stream()
            .map(stage -> new Series(stage.label(), stage.metric(), Ink.of(stage)))
            .toList();
    private static final double LEGEND_WIDTH = 164;
    private static final double BAR_HEIGHT = 22;
    private static final double LOWEST_TOP_MS = 10;

    private Set<DelayStage> estimates = DelayStage.estimates();

    public DelayChart() {
        super("Mouth-to-ear delay", "ms");
    }

    /** Which stages to mark as estimates, from the next drawing on. */
    public void setEstimates(Set<DelayStage> stages) {
        estimates = stages;
    }

    @Override
    List<Series> series() {
        return SERIES;
    }

    @Override
    boolean namesMarks() {
        return true;
    }

    @Override
    Box paintLegend(Pen pen, Box area, Reading reading) {
        paintBar(pen, new Box(area.left(), area.top(), area.right(), area.top() + BAR_HEIGHT), reading);
        Box below = area.inset(0, BAR_HEIGHT + 4, 0, 0);
        Box legend = below.inset(below.width() - LEGEND_WIDTH, 6, 0, 18);
        double row = legend.height() / STAGES.size();
        for (DelayStage stage : STAGES) {
            paintEntry(pen, stage, legend, legend.bottom() - (STAGES.indexOf(stage) + 0.5) * row, reading);
        }
        boolean measured = !estimates.contains(DelayStage.PLAYBACK);
        String key = measured ? "≈ estimate; rest measured" : "≈ and stripes: estimated";
        pen.text(key, legend.left(), area.bottom() - 7, LEFT, Pen.SMALL, Ink.MUTED);
        pen.text("ms", 26, below.top() + 6, RIGHT, Pen.SMALL, Ink.MUTED);
        return below.inset(0, 2, LEGEND_WIDTH + 16, 0);
    }

    @Override
    void paintData(Pen pen, Box plot) {
        Scale scale = Scale.holding(Math.max(LOWEST_TOP_MS, excerpt().max(Metric.TOTAL_MS)), plot);
        scale.paint(pen, plot);
        List<Reading> peaks = peaks(Metric.TOTAL_MS);
        double[] xs = xs(peaks);
        double[] sumsMs = new double[xs.length];
        double[] lower = new double[xs.length];
        Arrays.fill(lower, plot.bottom());
        for (DelayStage stage : STAGES) {
            Arrays.setAll(sumsMs, i -> sumsMs[i] + peaks.get(i).get(stage.metric()));
            double[] upper = Arrays.stream(sumsMs).map(ms -> scale.y(ms, plot)).toArray();
            pen.band(xs, lower, upper, Ink.of(stage));
            lower = upper;
        }
    }

    /** One moment's shares, from the mouth on the left to the ear on the right. */
    private void paintBar(Pen pen, Box bar, Reading reading) {
        double totalMs = reading.get(Metric.TOTAL_MS);
        pen.fill(bar, totalMs > 0 ? Ink.PAPER : Ink.GRID);
        double left = bar.left();
        for (DelayStage stage : STAGES) {
            double width = totalMs > 0 ? bar.width() * reading.get(stage.metric()) / totalMs : 0;
            if (width >= 2) {
                paintPatch(pen, stage, new Box(left, bar.top(), left + width - 1, bar.bottom()));
            }
            if (stage == DelayStage.OVERLAP && width > Pen.width(stage.label(), Pen.STRONG) + 6) {
                pen.text(stage.label(), left + width / 2, bar.top() + BAR_HEIGHT / 2, CENTER, Pen.STRONG, Ink.DARK);
            }
            left += width;
        }
    }

    private void paintEntry(Pen pen, DelayStage stage, Box legend, double y, Reading reading) {
        Font font = stage == DelayStage.OVERLAP ? Pen.STRONG : Pen.BODY;
        String value = (estimates.contains(stage) ? "≈ " : "") + Figures.measured(reading.get(stage.metric())) + " ms";
        paintPatch(pen, stage, new Box(legend.left(), y - 6, legend.left() + 12, y + 6));
        pen.text(stage.label(), legend.left() + 19, y, LEFT, font, Ink.TEXT);
        pen.text(value, legend.right(), y, RIGHT, font, Ink.TEXT);
    }

    private void paintPatch(Pen pen, DelayStage stage, Box box) {
        pen.fill(box, Ink.of(stage));
        if (estimates.contains(stage)) {
            pen.hatch(box);
        }
    }
}
