package intercom.media;

/** The ranges that a simulated network accepts. */
final class ImpairmentLimits {
    /** Ten times the longest buffer; no call survives more. */
    static final int MAX_DELAY_MS = 10_000;

    /** 10 Gbit/s, which is as good as no limit. */
    static final int MAX_CAPACITY_KBPS = 10_000_000;

    private ImpairmentLimits() {}

    static void requireWithin(String what, double value, long min, long max, String unit) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(what + " must be from " + min + " to " + max + " " + unit + ".");
        }
    }
}
