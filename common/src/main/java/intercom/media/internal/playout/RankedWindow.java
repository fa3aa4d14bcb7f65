package intercom.media.internal.playout;

import java.util.Arrays;

/** The most recent values of a series, kept in order of size. */
final class RankedWindow {
    private final double[] byAge;
    private final double[] sorted;
    private int size;
    private int oldest;

    RankedWindow(int capacity) {
        byAge = new double[capacity];
        sorted = new double[capacity];
    }

    void add(double value) {
        if (size == sorted.length) {
            dropOldest();
        }
        byAge[(oldest + size) % byAge.length] = value;
        int found = Arrays.binarySearch(sorted, 0, size, value);
        int at = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, at, sorted, at + 1, size++ - at);
        sorted[at] = value;
    }

    void dropOldest() {
        int at = Arrays.binarySearch(sorted, 0, size, byAge[oldest]);
        System.arraycopy(sorted, at + 1, sorted, at, --size - at);
        oldest = (oldest + 1) % byAge.length;
    }

    int size() {
        return size;
    }

    /** The value that {@code rank} others exceed. */
    double fromTop(int rank) {
        return sorted[size - 1 - rank];
    }

    double quantile(double share) {
        return sorted[(int) (share * (size - 1))];
    }
}
