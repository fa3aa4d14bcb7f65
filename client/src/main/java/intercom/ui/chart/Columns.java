package intercom.ui.chart;

import intercom.call.stats.Excerpt;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import java.util.ArrayList;
import java.util.List;

/** Readings thinned to about as many as a graph has room for, so that ten minutes cost no more to paint than one. */
final class Columns {
    private final List<Reading> peaks = new ArrayList<>();

    /**
     * From every {@code columnSeconds}, the reading where {@code metric} peaks, so that no spike is lost. Columns are
     * counted from the call's start, which keeps a line's shape still while it scrolls. The list lasts until the next call.
     */
    List<Reading> peaks(Excerpt excerpt, Metric metric, double columnSeconds) {
        peaks.clear();
        long lastColumn = Long.MIN_VALUE;
        for (Reading reading : excerpt.readings()) {
            long column = (long) (reading.seconds() / columnSeconds);
            if (column != lastColumn) {
                peaks.add(reading);
                lastColumn = column;
            } else if (reading.get(metric) >= peaks.get(peaks.size() - 1).get(metric)) {
                peaks.set(peaks.size() - 1, reading);
            }
        }
        return peaks;
    }
}
