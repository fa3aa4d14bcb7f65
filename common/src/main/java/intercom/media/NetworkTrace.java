package intercom.media;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Network conditions over time. A packet meets the last row at or before its send time. */
public final class NetworkTrace {
    public static final NetworkTrace NONE = new NetworkTrace(List.of(new Row(0, 0, 0, 0)));

    private static final List<String> COLUMNS = List.of("send_ms", "extra_delay_ms", "loss_percent", "capacity_kbps");
    private static final long MAX_SEND_MS = 86_400_000;

    /** A capacity of 0 is no limit. */
    record Row(double sendMs, double extraDelayMs, double lossPercent, double capacityKbps) {
        Row {
            ImpairmentLimits.requireWithin("send_ms", sendMs, 0, MAX_SEND_MS, "ms");
            ImpairmentLimits.requireWithin("extra_delay_ms", extraDelayMs, 0, ImpairmentLimits.MAX_DELAY_MS, "ms");
            ImpairmentLimits.requireWithin("loss_percent", lossPercent, 0, 100, "percent");
            ImpairmentLimits.requireWithin(
                    "capacity_kbps", capacityKbps, 0, ImpairmentLimits.MAX_CAPACITY_KBPS, "kbit/s");
        }
    }

    private final List<Row> rows;
    private final double[] sendMs;

    private NetworkTrace(List<Row> rows) {
        this.rows = rows;
        sendMs = rows.stream().mapToDouble(Row::sendMs).toArray();
    }

    /**
     * Reads CSV whose header names {@code send_ms} and any of {@code extra_delay_ms}, {@code loss_percent} and
     * {@code capacity_kbps}.
     *
     * @throws IllegalArgumentException with the number of the line that is wrong
     */
    public static NetworkTrace parse(String csv) {
        List<String> lines = withCommas(csv.replace("\uFEFF", "")).lines().toList();
        int[] columns = findColumns(lines.isEmpty() ? "" : lines.get(0));
        List<Row> rows = new ArrayList<>();
        for (int i = 1; i < lines.size(); i++) {
            try {
                addRow(lines.get(i), columns, rows);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("line " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("it has no rows below its header.");
        }
        return new NetworkTrace(rows);
    }

    Row at(double elapsedMs) {
        int found = Arrays.binarySearch(sendMs, elapsedMs);
        return rows.get(found >= 0 ? found : Math.max(0, -found - 2));
    }

    /** Spreadsheets also separate cells by semicolons or tabs, and a comma is then a decimal point. */
    private static String withCommas(String csv) {
        boolean commas = csv.lines().findFirst().orElse("").contains(",");
        return commas ? csv : csv.replace(',', '.').replace(';', ',').replace('\t', ',');
    }

    private static int[] findColumns(String header) {
        List<String> names = cells(header.toLowerCase(Locale.ROOT));
        if (!names.contains("send_ms")
                || COLUMNS.stream().filter(names::contains).count() < 2) {
            throw new IllegalArgumentException(
                    "line 1 must name the columns: send_ms and any of extra_delay_ms, loss_percent, capacity_kbps.");
        }
        return COLUMNS.stream().mapToInt(names::indexOf).toArray();
    }

    private static void addRow(String line, int[] columns, List<Row> rows) {
        List<String> cells = cells(line);
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        double[] values =
                Arrays.stream(columns).mapToDouble(at -> number(cells, at)).toArray();
        double earlierMs = rows.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : rows.get(rows.size() - 1).sendMs();
        if (values[0] < earlierMs) {
            throw new IllegalArgumentException("send_ms must not fall from row to row.");
        }
        if (values[0] == earlierMs) {
            rows.remove(rows.size() - 1);
        }
        rows.add(new Row(values[0], values[1], values[2], values[3]));
    }

    private static double number(List<String> cells, int column) {
        try {
            return column < 0 ? 0 : Double.parseDouble(column < cells.size() ? cells.get(column) : "");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("column " + (column + 1) + " must hold a number.", e);
        }
    }

    private static List<String> cells(String line) {
        return Arrays.stream(line.split(",", -1))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
    }
}
