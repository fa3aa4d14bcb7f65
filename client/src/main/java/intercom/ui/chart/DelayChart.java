package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.LEFT;
import static javafx.scene.text.TextAlignment.RIGHT;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import intercom.ui.internal.kit.Term;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.text.Font;

/**
 * One direction's mouth-to-ear delay, stacked by stage against time. The two directions stand side by side on one scale,
 * the sent one on the left. Their values face each other across the stages' names, which the sent one paints.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class DelayChart extends TimeChart {
    private static final List<DelayStage> STAGES = List.of(DelayStage.values());
    private static final Set<DelayStage> FAR_STAGES = EnumSet.range(DelayStage.NETWORK, DelayStage.PLAYBACK);
    private static final double VALUES_WIDTH = 46;
    private static final double NAMES_WIDTH = 96;
    private static final double GAP = 8;
    private static final double LINE_HEIGHT = 15;
    private static final double BAR_HEIGHT = 16;
    private static final double LEAST_HEIGHT_FOR_BAR = 190;
    private static final double LOWEST_TOP_MS = 10;

    private final boolean sent;
    private final Metric total;

    /** From the bottom of the stack: one for each stage, and for the sent direction what is not known by stage. */
    private final List<Series> series;

    private final List<Curve> borders;
    private Set<DelayStage> estimates = DelayStage.estimates();
    private boolean olderPeer;

    /** From them to us. */
    public DelayChart() {
        this(false);
    }

    private DelayChart(boolean sent) {
        super("Mouth-to-ear delay", "ms");
        this.sent = sent;
        total = sent ? Metric.SEND_TOTAL_MS : Metric.TOTAL_MS;
        Series rest = new Series("Not known by stage", Metric.SEND_UNKNOWN_MS, Ink.GRID, Term.MOUTH_TO_EAR);
        series = Stream.concat(
                        STAGES.stream()
                                .map(stage -> new Series(stage.label(), metricOf(stage), Ink.of(stage), termOf(stage))),
                        sent ? Stream.of(rest) : Stream.empty())
                .toList();
        borders = Stream.generate(Curve::new).limit(series.size() + 1L).toList();
        setMinWidth(0);
        setPrefWidth(VALUES_WIDTH + (sent ? NAMES_WIDTH : GAP));
    }

    public static DelayChart ofSent() {
        return new DelayChart(true);
    }

    /** Which stages of the received direction are estimates, from the next drawing on. */
    public void setEstimates(Set<DelayStage> stages) {
        estimates = stages;
    }

    /** Whether the peer reports only the total of the sent direction. */
    public void setOlderPeer(boolean older) {
        olderPeer = older;
    }

    @Override
    List<Series> series() {
        return series;
    }

    @Override
    boolean namesMarks() {
        return true;
    }

    @Override
    String describe(Reading reading) {
        String rest = olderPeer ? ", the rest " + Figures.measured(reading.get(Metric.SEND_UNKNOWN_MS)) + " ms" : "";
        return STAGES.stream()
                .map(stage -> stage.label() + " "
                        + (isKnown(stage, reading)
                                ? Figures.measured(reading.get(metricOf(stage))) + " ms"
                                : "not known"))
                .collect(Collectors.joining(", ", sent ? "from you to them, " : "from them to you, ", rest));
    }

    @Override
    Box paintLegend(Pen pen, Box area, Reading reading) {
        double width = VALUES_WIDTH + (sent ? NAMES_WIDTH : 0);
        Box legend = sent ? area.inset(area.width() - width, 0, 0, 0) : area.inset(0, 0, area.width() - width, 0);
        paintStages(pen, legend.inset(0, 0, 0, LINE_HEIGHT), reading);
        paintKey(pen, legend.inset(0, legend.height() - LINE_HEIGHT, 0, 0));
        Box rest = sent ? area.inset(0, 0, width, 0) : area.inset(width + GAP, 0, 0, 0);
        Box line = rest.inset(0, 0, 0, rest.height() - LINE_HEIGHT);
        String percentiles = Figures.fitting(excerpt().percentiles(total), line.width());
        pen.text(
                percentiles,
                sent ? line.left() : line.right(),
                line.top() + 6,
                sent ? LEFT : RIGHT,
                Pen.SMALL,
                Ink.MUTED);
        explain(Term.PERCENTILES, line);
        if (area.height() >= LEAST_HEIGHT_FOR_BAR) {
            paintBar(pen, new Box(line.left(), line.bottom(), line.right(), line.bottom() + BAR_HEIGHT), reading);
            return rest.inset(0, LINE_HEIGHT + BAR_HEIGHT + 3, 0, 0);
        }
        return rest.inset(0, LINE_HEIGHT, 0, 0);
    }

    @Override
    double highest() {
        return Math.max(
                LOWEST_TOP_MS,
                Math.max(excerpt().max(Metric.TOTAL_MS), excerpt().max(Metric.SEND_TOTAL_MS)));
    }

    @Override
    void paintData(Raster raster, TimeAxis axis, Scale scale) {
        borders.forEach(Curve::clear);
        for (Reading reading : peaks(total, axis)) {
            double x = axis.x(reading.seconds());
            double sumMs = 0;
            borders.get(0).add(x, axis.plot().bottom());
            for (int i = 0; i < series.size(); i++) {
                sumMs += reading.get(series.get(i).metric());
                borders.get(i + 1).add(x, scale.y(sumMs, axis.plot()));
            }
        }
        for (int i = series.size() - 1; i >= 0; i--) {
            if (!borders.get(i + 1).liesOn(borders.get(i))) {
                raster.band(
                        borders.get(i),
                        borders.get(i + 1),
                        colourOf(series.get(i).ink()));
            }
        }
    }

    private Metric metricOf(DelayStage stage) {
        return sent ? stage.sentMetric() : stage.metric();
    }

    private boolean isKnown(DelayStage stage, Reading reading) {
        return reading.get(total) > 0 && !(olderPeer && FAR_STAGES.contains(stage));
    }

    /** What we send is captured by the devices that play what we receive, and the other way round. */
    private boolean isEstimate(DelayStage stage) {
        return estimates.contains(
                switch (stage) {
                    case CAPTURE -> sent ? DelayStage.PLAYBACK : stage;
                    case PLAYBACK -> sent ? DelayStage.CAPTURE : stage;
                    default -> stage;
                });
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
        double totalMs = reading.get(total);
        pen.fill(bar, Ink.GRID);
        double left = bar.left();
        for (DelayStage stage : STAGES) {
            double width = totalMs > 0 ? bar.width() * reading.get(metricOf(stage)) / totalMs : 0;
            if (width >= 1) {
                Box patch = new Box(left, bar.top(), left + width, bar.bottom());
                pen.fill(patch, Ink.of(stage));
                if (isEstimate(stage)) {
                    pen.hatch(patch);
                }
            }
            left += width;
        }
    }

    private void paintStages(Pen pen, Box legend, Reading reading) {
        double row = legend.height() / STAGES.size();
        for (DelayStage stage : STAGES) {
            double y = legend.bottom() - (STAGES.indexOf(stage) + 0.5) * row;
            Font font = stage == DelayStage.OVERLAP ? Pen.STRONG : Pen.BODY;
            String value = isKnown(stage, reading)
                    ? (isEstimate(stage) ? "≈ " : "") + Figures.measured(reading.get(metricOf(stage)))
                    : "?";
            double right = legend.left() + VALUES_WIDTH;
            pen.text(value, right, y, RIGHT, font, Ink.TEXT);
            if (sent) {
                pen.fill(new Box(right + 8, y - 5, right + 18, y + 6), Ink.of(stage));
                pen.text(stage.label(), right + 23, y, LEFT, font, Ink.TEXT);
            }
            explain(termOf(stage), new Box(legend.left(), y - row / 2, legend.right(), y + row / 2));
        }
    }

    private void paintKey(Pen pen, Box line) {
        double y = line.bottom() - 6;
        pen.text("ms", line.left() + VALUES_WIDTH, y, RIGHT, Pen.SMALL, Ink.MUTED);
        if (sent) {
            pen.text("≈ estimated", line.left() + VALUES_WIDTH + 23, y, LEFT, Pen.SMALL, Ink.MUTED);
            explain(Term.ESTIMATE, line);
        }
    }
}
