package intercom.ui.chart;

import java.util.List;

/**
 * A row of bars for the error around the border between two chunks, on a scale that all such plots share.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class ClickPlot extends Drawing {
    private static final double FLOOR_DB = -3;
    private static final double TOP_DB = 18;

    /** Chance alone stays below this. */
    private static final double CLICK_DB = 4;

    private List<Double> profile = List.of();

    public ClickPlot() {
        getStyleClass().add("click-plot");
        show(List.of());
    }

    /** Shows decibels above the usual for each place; nothing if there are none. */
    public void show(List<Double> profile) {
        this.profile = profile;
        double peakDb = profile.stream().reduce(0.0, Math::max);
        String finding = peakDb < CLICK_DB ? "none" : Math.round(peakDb) + " dB above the usual error";
        setAccessibleText("Clicks: " + (profile.isEmpty() ? "not measured" : finding));
        repaint();
    }

    @Override
    void paint(Pen pen, Box area) {
        pen.horizontal(0, area.right(), area.bottom() - 1, Ink.GRID);
        double pitch = area.width() / Math.max(1, profile.size());
        for (int i = 0; i < profile.size(); i++) {
            double decibels = profile.get(i);
            double share = Math.min(1, (decibels - FLOOR_DB) / (TOP_DB - FLOOR_DB));
            double top = area.bottom() - Math.max(1, share * (area.height() - 2));
            pen.fill(
                    new Box(i * pitch, top, (i + 1) * pitch, area.bottom()),
                    decibels >= CLICK_DB ? Ink.SECOND : Ink.FIRST);
        }
    }
}
