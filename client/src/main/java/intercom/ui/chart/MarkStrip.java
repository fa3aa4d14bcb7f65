package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.LEFT;

import intercom.call.stats.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The names of changes, on flags that travel along above a plot. */
final class MarkStrip extends Drawing {
    private static final double PADDING = 4;

    /** A flag between two x, whose pole at {@code x} stands on the mark. */
    record Flag(String text, double x, double left, double right) {}

    private List<Flag> flags = List.of();

    MarkStrip() {
        setManaged(false);
        setMouseTransparent(true);
        setAccessibleText("Changes made during the call");
    }

    void show(List<Mark> marks, TimeAxis axis) {
        if (!marks.isEmpty() || !flags.isEmpty()) {
            Box plot = axis.plot();
            flags = flags(marks, at -> axis.x(at) - plot.left(), plot.width(), text -> Pen.width(text, Pen.SMALL));
            repaint();
        }
    }

    /** Newest first. A change whose flag would touch a later one's is counted on that one, as in {@code fec off +2}. */
    static List<Flag> flags(List<Mark> marks, DoubleUnaryOperator xOf, double room, ToDoubleFunction<String> width) {
        List<Flag> flags = new ArrayList<>();
        int next = marks.size() - 1;
        while (next >= 0) {
            Mark named = marks.get(next);
            double x = Math.max(0, xOf.applyAsDouble(named.seconds()));
            Flag flag = flag(named.label(), x, room, width);
            int more = 0;
            for (next--; next >= 0 && touches(marks.get(next), flag, xOf, room, width); next--) {
                flag = flag(named.label() + " +" + ++more, x, room, width);
            }
            if (flags.isEmpty() || flag.right() < flags.get(flags.size() - 1).left()) {
                flags.add(flag);
            }
        }
        return flags;
    }

    private static boolean touches(
            Mark mark, Flag later, DoubleUnaryOperator xOf, double room, ToDoubleFunction<String> width) {
        return flag(mark.label(), xOf.applyAsDouble(mark.seconds()), room, width)
                                .right()
                        + PADDING
                > later.left();
    }

    private static Flag flag(String text, double x, double room, ToDoubleFunction<String> width) {
        double length = width.applyAsDouble(text) + 2 * PADDING;
        double left = Math.max(0, Math.min(x, room) - length);
        return new Flag(text, x, left, left + length);
    }

    @Override
    void paint(Pen pen, Box area) {
        for (Flag flag : flags) {
            pen.fill(new Box(flag.left(), 0, flag.right(), area.bottom() - 2), Ink.GRID);
            pen.vertical(flag.x(), area.bottom() - 2, area.bottom(), Ink.MUTED);
            pen.text(flag.text(), flag.left() + PADDING, area.height() / 2 - 1, LEFT, Pen.SMALL, Ink.TEXT);
        }
    }
}
