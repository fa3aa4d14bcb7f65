package intercom.media.internal.table;

import java.util.List;
import java.util.Locale;

/**
 * A column that a table may have.
 *
 * @param name in lower case, with underscores between its words
 * @param units what may stand beside its numbers, in lower case
 */
public record NumberColumn(String name, List<String> units) {
    /** Makes {@code Send (ms)} into {@code send_ms}. */
    static String nameOf(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replace("%", " percent")
                .replace("kbit/s", "kbps")
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip()
                .replace(' ', '_');
    }

    /** Whether another name is most likely a slip for this one: a word missing, another unit, or a letter or two. */
    boolean resembles(String other) {
        String stem = name.substring(0, name.lastIndexOf('_'));
        return !other.isEmpty()
                && (other.equals(stem)
                        || other.matches(stem + "_(s|us|pct|[km]?bps)")
                        || (other.contains("_") && name.endsWith("_" + other))
                        || differsByTwoAtMost(other));
    }

    private boolean differsByTwoAtMost(String other) {
        int shorter = Math.min(name.length(), other.length());
        int head = 0;
        while (head < shorter && name.charAt(head) == other.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && name.charAt(name.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
            tail++;
        }
        return Math.max(name.length(), other.length()) - head - tail <= 2;
    }

    String withoutUnit(String cell) {
        for (String unit : units) {
            if (cell.regionMatches(true, cell.length() - unit.length(), unit, 0, unit.length())) {
                return cell.substring(0, cell.length() - unit.length()).strip();
            }
        }
        return cell;
    }
}
