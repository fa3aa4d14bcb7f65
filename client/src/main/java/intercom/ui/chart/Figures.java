package intercom.ui.chart;

import intercom.call.stats.Percentiles;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * How the window writes numbers.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Figures {
    private Figures() {}

    /** A measurement: one decimal below 100, none above. */
    public static String measured(double value) {
        return rounded(value, value < 99.95 ? 1 : 0).toPlainString();
    }

    /** A chosen number, without trailing zeros. */
    public static String plain(double value) {
        return rounded(value, 3).stripTrailingZeros().toPlainString();
    }

    /** A duration as {@code 4:07} or {@code 1:04:07}. */
    public static String clock(double seconds) {
        long whole = (long) seconds;
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    public static String of(Percentiles percentiles) {
        return "median " + measured(percentiles.median()) + " · p95 " + measured(percentiles.p95()) + " · p99 "
                + measured(percentiles.p99());
    }

    /** In small letters. The middle one gives way where there is no room for three. */
    static String fitting(Percentiles percentiles, double width) {
        String all = of(percentiles);
        return Pen.width(all, Pen.SMALL) <= width
                ? all
                : "median " + measured(percentiles.median()) + " · p99 " + measured(percentiles.p99());
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    }
}
