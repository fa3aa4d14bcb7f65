package intercom.ui.chart;

import intercom.ui.internal.kit.FaultGuard;
import intercom.ui.internal.kit.Term;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.css.CssMetaData;
import javafx.css.SimpleStyleableObjectProperty;
import javafx.css.StyleConverter;
import javafx.css.Styleable;
import javafx.css.StyleableProperty;
import javafx.scene.AccessibleRole;
import javafx.scene.canvas.Canvas;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;

/**
 * A resizable canvas that takes its colours from the style sheet and paints at most once per frame.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public abstract class Drawing extends Region {
    private static final String FAULT = "A fault stopped this graph";
    private static final Map<Ink, CssMetaData<Drawing, Color>> INK_STYLES = inkStyles();
    private static final List<CssMetaData<? extends Styleable, ?>> STYLES = styles();

    private final Canvas canvas = new Canvas();
    private final Map<Ink, SimpleStyleableObjectProperty<Color>> inks = new EnumMap<>(Ink.class);
    private final Map<Term, Region> explained = new EnumMap<>(Term.class);
    private final Pen pen = new Pen(canvas.getGraphicsContext2D(), this::colourOf);
    private final FaultGuard guard = new FaultGuard();

    Drawing() {
        getStyleClass().add("drawing");
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        canvas.setManaged(false);
        getChildren().add(canvas);
    }

    abstract void paint(Pen pen, Box area);

    /** Hides whatever is shown apart from the canvas, until the next painting. */
    void hideLayers() {}

    /** Paints, and leaves a notice in place of all figures if that fails. */
    final void guarded(Runnable painting) {
        if (!guard.run(painting)) {
            clear();
            hideLayers();
            setAccessibleText(FAULT);
            pen.text(FAULT, getWidth() / 2, getHeight() / 2, TextAlignment.CENTER, Pen.BODY, Ink.MUTED);
        }
    }

    final Color colourOf(Ink ink) {
        return colour(ink).get();
    }

    /** Makes pointing at {@code box} explain the term. */
    final void explain(Term term, Box box) {
        explained.computeIfAbsent(term, this::spot).resizeRelocate(box.left(), box.top(), box.width(), box.height());
    }

    /** Writes a title and its unit on the first line, explains it, and returns where it ends. */
    final double paintHeading(Term term, String title, String unit) {
        double right = pen.heading(title, unit);
        explain(term, new Box(0, 0, right, 2 * Pen.HEADING_Y));
        return right;
    }

    private Region spot(Term term) {
        Region spot = term.explains(new Region());
        spot.setManaged(false);
        spot.setAccessibleText(term.label());
        getChildren().add(spot);
        return spot;
    }

    /** Asks for painting in the next frame, without laying out the rest of the window again. */
    final void repaint() {
        setNeedsLayout(true);
    }

    @Override
    protected final void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        clear();
        guarded(() -> paint(pen, new Box(0, 0, getWidth(), getHeight())));
    }

    /** This also drops commands that were queued while the canvas was out of sight. */
    private void clear() {
        canvas.getGraphicsContext2D().clearRect(0, 0, getWidth(), getHeight());
    }

    @Override
    public final List<CssMetaData<? extends Styleable, ?>> getCssMetaData() {
        return STYLES;
    }

    private SimpleStyleableObjectProperty<Color> colour(Ink ink) {
        return inks.computeIfAbsent(ink, key -> {
            var colour = new SimpleStyleableObjectProperty<>(INK_STYLES.get(key), Color.GRAY);
            colour.addListener((property, before, now) -> repaint());
            return colour;
        });
    }

    private static Map<Ink, CssMetaData<Drawing, Color>> inkStyles() {
        Map<Ink, CssMetaData<Drawing, Color>> styles = new EnumMap<>(Ink.class);
        for (Ink ink : Ink.values()) {
            String name = "-ink-" + ink.name().toLowerCase(Locale.ROOT);
            styles.put(ink, new CssMetaData<>(name, StyleConverter.getColorConverter(), Color.GRAY) {
                @Override
                public boolean isSettable(Drawing drawing) {
                    return true;
                }

                @Override
                public StyleableProperty<Color> getStyleableProperty(Drawing drawing) {
                    return drawing.colour(ink);
                }
            });
        }
        return styles;
    }

    private static List<CssMetaData<? extends Styleable, ?>> styles() {
        List<CssMetaData<? extends Styleable, ?>> styles = new ArrayList<>(Region.getClassCssMetaData());
        styles.addAll(INK_STYLES.values());
        return List.copyOf(styles);
    }
}
