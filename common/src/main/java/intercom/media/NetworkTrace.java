package intercom.media;

import intercom.media.internal.table.NumberColumn;
import intercom.media.internal.table.NumberTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Network conditions over time. A packet meets the last row at or before its send time. */
public final class NetworkTrace {
    public static final NetworkTrace NONE = new NetworkTrace(List.of(new Row(0, 0, 0, 0)));

    private static final List<NumberColumn> COLUMNS = List.of(
            new NumberColumn("send_ms", List.of("ms")), new NumberColumn("extra_delay_ms", List.of("ms")),
            new NumberColumn("loss_percent", List.of("%", "percent")),
                    new NumberColumn("capacity_kbps", List.of("kbps", "kbit/s")));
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
        NumberTable table = NumberTable.find(csv, COLUMNS)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "line 1 must name the columns: send_ms and any of extra_delay_ms, loss_percent, capacity_kbps."));
        List<Row> rows = new ArrayList<>();
        table.forEachRow((line, values) -> {
            double earlierMs = rows.isEmpty()
                    ? Double.NEGATIVE_INFINITY
                    : rows.get(rows.size() - 1).sendMs();
            if (values[0] < earlierMs) {
                throw line.refusal(
                        "send_ms must not fall from row to row, as it does at " + table.quote(line, 0) + ".");
            }
            if (values[0] == earlierMs) {
                rows.remove(rows.size() - 1);
            }
            try {
                rows.add(new Row(values[0], values[1], values[2], values[3]));
            } catch (IllegalArgumentException e) {
                throw line.refusal(String.valueOf(e.getMessage()));
            }
        });
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("it has no rows below its header.");
        }
        return new NetworkTrace(rows);
    }

    Row at(double elapsedMs) {
        return rows.get(indexAt(elapsedMs));
    }

    /**
     * How long the bits take to leave from that moment on, at each row's capacity in turn.
     *
     * @param limitKbps a capacity that holds besides the rows'; 0 for none
     */
    double transmissionMs(double bits, double fromMs, double limitKbps) {
        double bitsLeft = bits;
        double takenMs = 0;
        for (int i = indexAt(fromMs); takenMs < ImpairmentLimits.MAX_DELAY_MS; i++) {
            double rowKbps = rows.get(i).capacityKbps();
            double kbps = rowKbps == 0 || limitKbps == 0 ? rowKbps + limitKbps : Math.min(rowKbps, limitKbps);
            if (kbps == 0) {
                return takenMs;
            }
            double rowMs = i + 1 < sendMs.length ? sendMs[i + 1] - fromMs - takenMs : Double.POSITIVE_INFINITY;
            if (bitsLeft / kbps <= rowMs) {
                return Math.min(takenMs + bitsLeft / kbps, ImpairmentLimits.MAX_DELAY_MS);
            }
            bitsLeft -= rowMs * kbps;
            takenMs += rowMs;
        }
        return ImpairmentLimits.MAX_DELAY_MS;
    }

    private int indexAt(double elapsedMs) {
        int found = Arrays.binarySearch(sendMs, elapsedMs);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
