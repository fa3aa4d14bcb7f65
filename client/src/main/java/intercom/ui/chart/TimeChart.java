package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.CENTER;
import static javafx.scene.text.TextAlignment.LEFT;

import intercom.call.stats.Excerpt;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * What all graphs against time share: the time axis, marks of changes, and a cursor that reads out values. The plot is a
 * layer of its own, so that it can scroll without the words around it being painted again.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public abstract class TimeChart extends Drawing {
    private static final double MARK_REACH_PIXELS = 6;
    private static final double MARK_STRIP_HEIGHT = 17;
    private static final double KEY_STEP = 0.02;

    private final String title;
    private final String unit;
    private final Raster raster = new Raster();
    private final MarkStrip markStrip = new MarkStrip();
    private final Columns columns = new Columns();
    private Excerpt excerpt = Excerpt.EMPTY;
    private Span span = Span.ONE_MINUTE;
    private Box plot = new Box(0, 0, 1, 1);

    /** That of the labels now painted; null while there are none. */
    private @Nullable Scale scale;

    /** From 0 at the left edge to 1 at the right; NaN when there is none. */
    private double cursor = Double.NaN;

    TimeChart(String title, String unit) {
        this.title = title;
        this.unit = unit;
        getChildren().addAll(raster.node(), markStrip);
        setFocusTraversable(true);
        setAccessibleHelp("The left and right arrow keys read earlier and later values.");
        setOnMouseMoved(event -> moveCursor((event.getX() - plot.left()) / plot.width()));
        setOnMouseExited(event -> moveCursor(Double.NaN));
        setOnKeyPressed(this::stepCursor);
        focusedProperty().addListener((property, before, focused) -> moveCursor(Double.NaN));
    }

    /** Shows {@code excerpt}, which is no longer than {@code span}. */
    public final void show(Excerpt excerpt, Span span) {
        this.excerpt = excerpt;
        this.span = span;
        refresh();
    }

    /** Like {@link #show} with the same span, but far cheaper: the plot moves on and the figures stay as they are. */
    public final void scrollTo(Excerpt later) {
        excerpt = later;
        Scale labelled = scale;
        if (labelled != null && !later.isEmpty() && labelled.equals(Scale.holding(highest(), plot))) {
            guarded(() -> paintPlot(labelled));
        } else {
            repaint();
        }
    }

    abstract List<Series> series();

    /** Paints all that surrounds the axes, with the values of {@code reading}, and returns the room left inside them. */
    abstract Box paintLegend(Pen pen, Box area, Reading reading);

    /** The value that the vertical axis must hold. */
    abstract double highest();

    abstract void paintData(Raster raster, TimeAxis axis, Scale scale);

    /** Whether there is room above the plot to name each change. */
    abstract boolean namesMarks();

    final Excerpt excerpt() {
        return excerpt;
    }

    final List<Reading> peaks(Metric metric, TimeAxis axis) {
        return columns.peaks(excerpt, metric, axis.columnSeconds());
    }

    @Override
    final void hideLayers() {
        showPlot(false);
        scale = null;
    }

    private void showPlot(boolean shown) {
        raster.node().setVisible(shown);
        markStrip.setVisible(shown && namesMarks());
    }

    @Override
    final void paint(Pen pen, Box area) {
        Optional<Reading> shown = readingAtCursor();
        if (shown.isEmpty()) {
            hideLayers();
            pen.text("Measuring…", area.width() / 2, area.height() / 2, CENTER, Pen.BODY, Ink.MUTED);
            return;
        }
        plot = paintLegend(pen, area, shown.get())
                .inset(32, namesMarks() ? MARK_STRIP_HEIGHT : 8, 0, 16)
                .rounded();
        if (plot.isEmpty()) {
            hideLayers();
            return;
        }
        showPlot(true);
        raster.place(plot.inset(0, 0, 0, -1), density());
        markStrip.resizeRelocate(plot.left(), plot.top() - MARK_STRIP_HEIGHT, plot.width(), MARK_STRIP_HEIGHT);
        Scale fitting = Scale.holding(highest(), plot);
        fitting.paintLabels(pen, plot);
        axis().paint(pen);
        if (!Double.isNaN(cursor)) {
            paintCursorLabel(pen, shown.get());
        }
        paintPlot(fitting);
        scale = fitting;
    }

    private void paintPlot(Scale fitting) {
        TimeAxis axis = axis();
        raster.clear(colourOf(Ink.PAPER));
        fitting.forEachLine(plot, y -> raster.horizontal(y, colourOf(Ink.GRID)));
        paintData(raster, axis, fitting);
        excerpt.marks().forEach(mark -> raster.vertical(axis.x(mark.seconds()), colourOf(Ink.MUTED)));
        if (!Double.isNaN(cursor)) {
            raster.vertical(plot.left() + cursor * (plot.width() - 1), colourOf(Ink.TEXT));
        }
        raster.publish();
        if (namesMarks()) {
            markStrip.show(excerpt.marks(), axis);
        }
    }

    private void paintCursorLabel(Pen pen, Reading reading) {
        double x = plot.left() + cursor * plot.width();
        String label = "at " + Figures.clock(reading.seconds()) + markNear(x);
        double width = Pen.width(label, Pen.SMALL) + 12;
        double left = Math.max(0, Math.min(x - width / 2, plot.right() - width));
        pen.panel(new Box(left, plot.bottom() + 1, left + width, plot.bottom() + 16));
        pen.text(label, left + 6, plot.bottom() + 8, LEFT, Pen.SMALL, Ink.TEXT);
    }

    private String markNear(double x) {
        TimeAxis axis = axis();
        return excerpt.marks().stream()
                .filter(mark -> Math.abs(axis.x(mark.seconds()) - x) <= MARK_REACH_PIXELS)
                .min(Comparator.comparingDouble(mark -> Math.abs(axis.x(mark.seconds()) - x)))
                .map(mark -> ": " + mark.label())
                .orElse("");
    }

    private TimeAxis axis() {
        return TimeAxis.of(excerpt, span, plot);
    }

    private double density() {
        Window window = getScene() == null ? null : getScene().getWindow();
        return window == null ? 1 : window.getRenderScaleX();
    }

    /** The reading under the cursor, or else the newest. */
    private Optional<Reading> readingAtCursor() {
        if (excerpt.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(excerpt.readings().get(excerpt.indexAt(axis().moment(Double.isNaN(cursor) ? 1 : cursor))));
    }

    private void stepCursor(KeyEvent event) {
        double from = Double.isNaN(cursor) ? 1 : cursor;
        switch (event.getCode()) {
            case LEFT -> moveCursor(Math.max(0, from - KEY_STEP));
            case RIGHT -> moveCursor(Math.min(1, from + KEY_STEP));
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void moveCursor(double position) {
        double next = position >= 0 && position <= 1 ? position : Double.NaN;
        if (Double.compare(next, cursor) != 0) {
            cursor = next;
            refresh();
        }
    }

    private void refresh() {
        setAccessibleText(title
                + readingAtCursor()
                        .map(reading -> " at " + Figures.clock(reading.seconds()) + ": " + describe(reading))
                        .orElse(""));
        repaint();
    }

    /** For screen readers. */
    String describe(Reading reading) {
        return series().stream()
                .map(series -> series.label() + " " + Figures.measured(reading.get(series.metric())) + " " + unit)
                .collect(Collectors.joining(", "));
    }
}
