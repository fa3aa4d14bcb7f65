package intercom.lab;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** One named line of a plot: its finite points, from left to right. */
record PlotLine(String label, List<Point> points) {
    record Point(double x, double y) {}

    PlotLine {
        points = points.stream()
                .filter(point -> Double.isFinite(point.y))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
    }

    /** The height of the line, straight between its points, or empty beyond its ends. */
    OptionalDouble at(double x) {
        for (int i = 0; i < points.size(); i++) {
            Point right = points.get(i);
            if (right.x == x) {
                return OptionalDouble.of(right.y);
            }
            if (right.x > x && i > 0 && points.get(i - 1).x < x) {
                Point left = points.get(i - 1);
                return OptionalDouble.of(left.y + (right.y - left.y) * (x - left.x) / (right.x - left.x));
            }
        }
        return OptionalDouble.empty();
    }

    /** How far this line is above another, wherever both exist. */
    PlotLine minus(PlotLine other) {
        return new PlotLine(
                label,
                points.stream()
                        .map(point ->
                                new Point(point.x, point.y - other.at(point.x).orElse(Double.NaN)))
                        .toList());
    }
}
