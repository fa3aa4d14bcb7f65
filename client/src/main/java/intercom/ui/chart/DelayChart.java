package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.CENTER;
import static javafx.scene.text.TextAlignment.LEFT;
import static javafx.scene.text.TextAlignment.RIGHT;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import intercom.ui.internal.kit.Term;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.text.Font;

/**
 * Mouth-to-ear delay stacked by stage against time, beside a legend in the order of the stack.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class DelayChart extends TimeChart {
    private static final List<DelayStage> STAGES = List.of(DelayStage.values());
    private static final List<Series> SERIES = STAGES.stream()
            .map(stage -> new Series(stage.label(), stage.metric(), Ink.of(stage), termOf(stage)))
            .toList();
    private static final double LEGEND_WIDTH = 160;
    private static final double BAR_HEIGHT = 18;
    private static final double LOWEST_TOP_MS = 10;

    private final List<Curve> borders =
            Stream.generate(Curve::new).limit(STAGES.size() + 1).toList();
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
        Box left = area.inset(0, 0, LEGEND_WIDTH + 16, 0);
        paintBar(pen, new Box(left.left(), left.top(), left.right(), left.top() + BAR_HEIGHT), reading);
        Box legend = area.inset(area.width() - LEGEND_WIDTH, 0, 0, 16);
        double row = legend.height() / STAGES.size();
        for (DelayStage stage : STAGES) {
            double y = legend.bottom() - (STAGES.indexOf(stage) + 0.5) * row;
            paintEntry(pen, stage, legend, y, reading);
            explain(termOf(stage), new Box(legend.left(), y - row / 2, legend.right(), y + row / 2));
        }
        boolean measured = !estimates.contains(DelayStage.PLAYBACK);
        String key = measured ? "≈ estimate; rest measured" : "≈ and stripes: estimated";
        pen.text(key, legend.left(), area.bottom() - 6, LEFT, Pen.SMALL, Ink.MUTED);
        explain(Term.ESTIMATE, new Box(legend.left(), legend.bottom(), legend.right(), area.bottom()));
        pen.text("ms", 26, BAR_HEIGHT + 7, RIGHT, Pen.SMALL, Ink.MUTED);
        return left.inset(0, BAR_HEIGHT + 3, 0, 0);
    }

    @Override
    double highest() {
        return Math.max(LOWEST_TOP_MS, excerpt().max(Metric.TOTAL_MS));
    }

    @Override
    void paintData(Raster raster, TimeAxis axis, Scale scale) {
        borders.forEach(Curve::clear);
        for (Reading reading : peaks(Metric.TOTAL_MS, axis)) {
            double x = axis.x(reading.seconds());
            double sumMs = 0;
            borders.get(0).add(x, axis.plot().bottom());
            for (int i = 0; i < STAGES.size(); i++) {
                sumMs += reading.get(STAGES.get(i).metric());
                borders.get(i + 1).add(x, scale.y(sumMs, axis.plot()));
            }
        }
        for (int i = STAGES.size() - 1; i >= 0; i--) {
            raster.band(borders.get(i), borders.get(i + 1), colourOf(Ink.of(STAGES.get(i))));
        }
    }

    private static Term termOf(DelayStage stage) {
        return switch (stage) {
            case CAPTURE -> Term.CAPTURE;
            case ECHO_CANCEL -> Term.ECHO_CANCEL;
            case CHUNK -> Term.CHUNK;
            case OVERLAP -> Term.OVERLAP;
            case CODEC -> Term.CODEC;
            case NETWORK -> Term.NETWORK;
            case BUFFER -> Term.JITTER_BUFFER;
            case PLAYBACK -> Term.PLAYBACK;
        };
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
        paintPatch(pen, stage, new Box(legend.left(), y - 5, legend.left() + 12, y + 6));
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
