package intercom.server.internal.report;

import static java.util.Objects.requireNonNull;

import intercom.signal.Outcome;
import intercom.signal.Refusal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** This node's figures, in Prometheus' text format. Labels come from the code, never from a client. For any thread. */
public final class Metrics {
    /** A name that ends in {@code _total} is a counter, and any other a gauge. */
    public enum Series {
        CONNECTIONS("connections", "", "Open TCP connections."),
        PEERS("peers", "", "Names held on this node."),
        CALLS("calls", "", "Calls and legs of rooms that ring or run, counted on the callee's node."),
        ROOMS("rooms", "", "Open rooms, each counted on the node of its first member by name."),
        CALLS_ENDED("calls_total", "outcome", "Calls that have ended or were turned away."),
        RELAYED_BYTES("relayed_bytes_total", "transport", "Sealed bytes relayed, by how they arrived."),
        RELAY_DROPS("relay_dropped_total", "cause", "Sealed datagrams that the relay dropped."),
        REFUSALS("refusals_total", "reason", "Requests and connections refused."),
        DIRECTORY_UP("directory_up", "", "1 while the directory takes new work.");

        private final String metric;
        private final String label;
        private final String help;

        Series(String metric, String label, String help) {
            this.metric = "intercom_" + metric;
            this.label = label;
            this.help = help;
        }
    }

    private final Map<Series, Map<String, LongAdder>> values = new EnumMap<>(Series.class);

    public Metrics() {
        for (Series series : Series.values()) {
            values.put(series, new ConcurrentSkipListMap<>());
            if (series.label.isEmpty()) {
                add(series, 0);
            }
        }
        // A series that appears only with its first event has no rate until its second.
        Stream.of(Outcome.values())
                .filter(outcome -> outcome != Outcome.OTHER)
                .forEach(outcome -> counter(Series.CALLS_ENDED, outcome.name()));
        Stream.of(Refusal.values())
                .filter(refusal -> refusal != Refusal.OTHER)
                .forEach(refusal -> counter(Series.REFUSALS, refusal.name()));
    }

    /** To keep, where looking it up each time would cost too much. */
    public LongAdder counter(Series series, String label) {
        return requireNonNull(values.get(series))
                .computeIfAbsent(label.toLowerCase(Locale.ROOT), unseen -> new LongAdder());
    }

    public void count(Series series, String label) {
        counter(series, label).increment();
    }

    public void add(Series series, long amount) {
        counter(series, "").add(amount);
    }

    /** For a gauge that only one thread changes. */
    public void set(Series series, long value) {
        add(series, value - counter(series, "").sum());
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        values.forEach((series, byLabel) -> {
            text.append("# HELP " + series.metric + " " + series.help + "\n");
            text.append("# TYPE " + series.metric + (series.metric.endsWith("_total") ? " counter\n" : " gauge\n"));
            byLabel.forEach((label, value) -> text.append(series.metric)
                    .append(label.isEmpty() ? "" : "{" + series.label + "=\"" + label + "\"}")
                    .append(" " + value.sum() + "\n"));
        });
        return text.toString();
    }
}
