package intercom.ui.chart;

/**
 * A row of lamps for a sound's peak level, from -60 dB to full scale.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class LevelMeter extends Drawing {
    private static final int LAMPS = 15;
    private static final double DECIBELS_PER_LAMP = 4;
    private static final int FASTEST_FALL_LAMPS = 3;

    private final String name;
    private int lit;

    public LevelMeter(String name) {
        this.name = name;
        getStyleClass().add("level-meter");
        describe();
    }

    /** Shows {@code peak}, where 1 is full scale. A level that has not changed costs no frame. */
    public void show(double peak) {
        double lamps = LAMPS + 20 * Math.log10(peak) / DECIBELS_PER_LAMP;
        int next = (int) Math.min(LAMPS, Math.max(Math.round(Math.max(0, lamps)), lit - FASTEST_FALL_LAMPS));
        if (next != lit) {
            lit = next;
            describe();
            repaint();
        }
    }

    private void describe() {
        setAccessibleText(name + ": " + lit + " of " + LAMPS);
    }

    @Override
    void paint(Pen pen, Box area) {
        double pitch = area.width() / LAMPS;
        for (int lamp = 0; lamp < LAMPS; lamp++) {
            Ink on = lamp == LAMPS - 1 ? Ink.SECOND : Ink.FIRST;
            pen.fill(new Box(lamp * pitch, 0, (lamp + 1) * pitch - 2, area.bottom()), lamp < lit ? on : Ink.GRID);
        }
    }
}
