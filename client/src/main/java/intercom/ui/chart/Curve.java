package intercom.ui.chart;

import java.util.Arrays;

/** Points from left to right, joined by straight lines. It is filled again for each frame, so frames make no garbage. */
final class Curve {
    private double[] xs = new double[64];
    private double[] ys = new double[64];
    private int size;
    private int next;

    void clear() {
        size = 0;
        next = 0;
    }

    void add(double x, double y) {
        if (size == xs.length) {
            xs = Arrays.copyOf(xs, 2 * size);
            ys = Arrays.copyOf(ys, 2 * size);
        }
        xs[size] = x;
        ys[size++] = y;
    }

    /** For two curves with the same x. */
    boolean liesOn(Curve other) {
        return Arrays.equals(ys, 0, size, other.ys, 0, other.size);
    }

    double startX() {
        return xs[0];
    }

    /** The height at {@code x}; past either end, that of the end. It is quick while {@code x} only grows. */
    double at(double x) {
        if (next > 0 && x < xs[next - 1]) {
            next = 0;
        }
        while (next < size && xs[next] <= x) {
            next++;
        }
        if (next == 0 || next == size) {
            return ys[Math.max(0, next - 1)];
        }
        return ys[next - 1] + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
    }
}
