package intercom.ui.chart;

/**
 * How much of the past the graphs show.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public enum Span {
    TEN_SECONDS("10 s", 10, 5),
    ONE_MINUTE("1 min", 60, 4),
    TEN_MINUTES("10 min", 600, 5);

    private final String label;
    private final int seconds;
    private final int divisions;

    Span(String label, int seconds, int divisions) {
        this.label = label;
        this.seconds = seconds;
        this.divisions = divisions;
    }

    public String label() {
        return label;
    }

    public int seconds() {
        return seconds;
    }

    int divisions() {
        return divisions;
    }

    /** Names the border that lies {@code divisionsAgo} before the newest reading. */
    String tick(int divisionsAgo) {
        int ago = seconds / divisions * divisionsAgo;
        if (ago == 0) {
            return "0";
        }
        return "−" + (this == TEN_MINUTES ? ago / 60 + " min" : ago + " s");
    }
}
