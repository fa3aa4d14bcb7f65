package intercom.call.stats;

import intercom.media.MediaSample;
import intercom.text.Csv;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Measurements as CSV, with a column for each {@link Metric} and each setting of the codec. Headers and rows come without
 * a line end. Columns of text stand where release 2's ended, so that every column of its files keeps its place.
 */
public final class StatsCsv {
    private static final Set<Metric> BEFORE_TEXT = EnumSet.range(Metric.TIME_S, Metric.RECEIVE_SILENT_PERCENT);
    private static final Set<Metric> AFTER_TEXT = EnumSet.complementOf(EnumSet.copyOf(BEFORE_TEXT));

    private StatsCsv() {}

    public static String header() {
        return header(List.of());
    }

    /** With more columns, for text. */
    public static String header(List<String> textColumns) {
        return line(Metric::column, textColumns, CodecColumns.NAMES);
    }

    public static String row(MediaSample sample) {
        return row(sample, List.of());
    }

    public static String row(MediaSample sample, List<String> texts) {
        return row(new Reading(sample), texts);
    }

    /** A whole file, with two more columns: the peer, and the changes made right after each row. */
    public static String of(String peer, Excerpt excerpt) {
        Map<Integer, String> changes = excerpt.marks().stream()
                .collect(Collectors.toMap(
                        mark -> excerpt.indexAt(mark.seconds()), Mark::label, (first, next) -> first + "; " + next));
        StringBuilder csv = new StringBuilder(header(List.of("peer", "change"))).append('\n');
        for (int i = 0; i < excerpt.readings().size(); i++) {
            csv.append(row(excerpt.readings().get(i), List.of(peer, changes.getOrDefault(i, ""))));
            csv.append('\n');
        }
        return csv.toString();
    }

    private static String row(Reading reading, List<String> texts) {
        return line(metric -> number(reading.get(metric)), texts, CodecColumns.of(reading));
    }

    private static String line(Function<Metric, String> cell, List<String> texts, List<String> codec) {
        StringJoiner line = new StringJoiner(",");
        BEFORE_TEXT.forEach(metric -> line.add(cell.apply(metric)));
        texts.forEach(text -> line.add(Csv.field(text)));
        AFTER_TEXT.forEach(metric -> line.add(cell.apply(metric)));
        codec.forEach(text -> line.add(Csv.field(text)));
        return line.toString();
    }

    /** A formatter for each cell would make most of a call's garbage, and every collection pauses the sound. */
    static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP).toPlainString()
                : Double.toString(value);
    }
}
