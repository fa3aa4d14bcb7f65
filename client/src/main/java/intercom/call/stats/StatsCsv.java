package intercom.call.stats;

import intercom.media.MediaSample;
import intercom.text.Csv;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Measurements as CSV, with a column for each {@link Metric}. Headers and rows come without a line end. */
public final class StatsCsv {
    private StatsCsv() {}

    public static String header() {
        return Arrays.stream(Metric.values()).map(Metric::column).collect(Collectors.joining(","));
    }

    public static String row(MediaSample sample) {
        return row(new Reading(sample));
    }

    /** A whole file, with two more columns: the peer, and the changes made right after each row. */
    public static String of(String peer, Excerpt excerpt) {
        Map<Integer, String> changes = excerpt.marks().stream()
                .collect(Collectors.toMap(
                        mark -> excerpt.indexAt(mark.seconds()), Mark::label, (first, next) -> first + "; " + next));
        StringBuilder csv = new StringBuilder(header()).append(",peer,change\n");
        for (int i = 0; i < excerpt.readings().size(); i++) {
            String row = row(excerpt.readings().get(i));
            csv.append(String.join(",", row, Csv.field(peer), Csv.field(changes.getOrDefault(i, ""))));
            csv.append('\n');
        }
        return csv.toString();
    }

    private static String row(Reading reading) {
        return Arrays.stream(Metric.values())
                .map(metric -> number(reading.get(metric)))
                .collect(Collectors.joining(","));
    }

    /** A formatter for each cell would make most of a call's garbage, and every collection pauses the sound. */
    static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP).toPlainString()
                : Double.toString(value);
    }
}
