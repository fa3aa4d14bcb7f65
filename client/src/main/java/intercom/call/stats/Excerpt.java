package intercom.call.stats;

import java.util.Arrays;
import java.util.List;

/** A stretch of a {@link Timeline} that no longer changes, oldest first. */
public record Excerpt(List<Reading> readings, List<Mark> marks) {
    public static final Excerpt EMPTY = new Excerpt(List.of(), List.of());

    public boolean isEmpty() {
        return readings.isEmpty();
    }

    /** The time of the newest reading, or 0. */
    public double endSeconds() {
        return isEmpty() ? 0 : readings.get(readings.size() - 1).seconds();
    }

    /** The newest {@code seconds} of this excerpt. */
    public Excerpt last(double seconds) {
        double start = endSeconds() - seconds;
        return new Excerpt(
                readings.subList(indexAt(start), readings.size()),
                marks.stream().filter(mark -> mark.seconds() >= start).toList());
    }

    /** The index of the first reading at or after {@code seconds}; the number of readings when there is none. */
    public int indexAt(double seconds) {
        int low = 0;
        int high = readings.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (readings.get(middle).seconds() < seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The mean of {@code metric}, or 0 with no readings. */
    public double mean(Metric metric) {
        return readings.stream()
                .mapToDouble(reading -> reading.get(metric))
                .average()
                .orElse(0);
    }

    /** The highest value of {@code metric}, or 0 with no readings. */
    public double max(Metric metric) {
        // Every graph asks for each frame, and a stream would take several times as long.
        double highest = isEmpty() ? 0 : Double.NEGATIVE_INFINITY;
        for (Reading reading : readings) {
            highest = Math.max(highest, reading.get(metric));
        }
        return highest;
    }

    public Percentiles percentiles(Metric metric) {
        return Percentiles.of(values(metric));
    }

    private double[] values(Metric metric) {
        double[] values = new double[readings.size()];
        Arrays.setAll(values, i -> readings.get(i).get(metric));
        return values;
    }
}
