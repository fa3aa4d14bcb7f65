package intercom.settings;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The most recent calls, newest first.
 *
 * @param unseen how many of the newest missed calls the user has yet to see
 */
public record CallLog(List<Entry> calls, int unseen) {
    public static final int MAX_CALLS = 500;
    public static final CallLog EMPTY = new CallLog(List.of());

    public CallLog {
        calls = calls.stream()
                .sorted(Comparator.comparing(Entry::started).reversed())
                .limit(MAX_CALLS)
                .toList();
        unseen = (int) calls.stream()
                .filter(call -> call.kind() == Kind.MISSED)
                .limit(Math.max(0, unseen))
                .count();
    }

    public CallLog(List<Entry> calls) {
        this(calls, 0);
    }

    /** One call. {@code seconds} is 0 unless it connected. */
    public record Entry(String peer, Kind kind, Instant started, long seconds) {}

    /** How a call came about. */
    public enum Kind {
        OUTGOING,
        UNANSWERED,
        INCOMING,
        DECLINED,
        MISSED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public CallLog with(Entry call) {
        return new CallLog(
                Stream.concat(Stream.of(call), calls.stream()).toList(), unseen + (call.kind() == Kind.MISSED ? 1 : 0));
    }

    /** The same calls, after the user has seen that many of the missed ones. */
    public CallLog afterSeeing(int missed) {
        return new CallLog(calls, unseen - missed);
    }
}
