package intercom.ui.chart;

import static javafx.scene.text.TextAlignment.CENTER;
import static javafx.scene.text.TextAlignment.LEFT;
import static javafx.scene.text.TextAlignment.RIGHT;

import intercom.media.MediaSample.Band;
import intercom.ui.internal.kit.Term;
import java.util.List;

/**
 * The bits that the last payload received spent on each subband.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class BandChart extends Drawing {
    private static final String TITLE = "Subbands";
    private static final int LOWEST_TOP_BITS = 100;
    private static final double LABEL_PITCH = 34;

    private List<Band> bands = List.of();
    private double pointerX = Double.NaN;

    public BandChart() {
        setOnMouseMoved(event -> point(event.getX()));
        setOnMouseExited(event -> point(Double.NaN));
    }

    public void show(List<Band> bands) {
        this.bands = bands;
        setAccessibleText(TITLE + ", bits from lowest to highest: "
                + bands.stream().map(Band::bits).toList());
        repaint();
    }

    private void point(double x) {
        pointerX = x;
        repaint();
    }

    @Override
    void paint(Pen pen, Box area) {
        paintHeading(Term.SUBBANDS, TITLE, "bits per chunk");
        if (bands.isEmpty()) {
            pen.text("Nothing received yet", area.width() / 2, area.height() / 2, CENTER, Pen.BODY, Ink.MUTED);
            return;
        }
        Box plot = area.inset(32, 41, 0, 16);
        if (plot.isEmpty()) {
            return;
        }
        Scale scale = Scale.holding(bands.stream().mapToInt(Band::bits).reduce(LOWEST_TOP_BITS, Math::max), plot);
        scale.paintLabels(pen, plot);
        scale.forEachLine(plot, y -> pen.horizontal(plot.left(), plot.right(), y, Ink.GRID));
        double pitch = plot.width() / bands.size();
        int pointed = Double.isNaN(pointerX) ? -1 : (int) Math.floor((pointerX - plot.left()) / pitch);
        for (int i = 0; i < bands.size(); i++) {
            double left = plot.left() + i * pitch;
            Box bar = new Box(left, scale.y(bands.get(i).bits(), plot), left + pitch, plot.bottom());
            pen.fill(bar.inset(pitch / 10, 0, pitch / 10, 0), i == pointed ? Ink.TEXT : Ink.FIRST);
        }
        paintFrequencies(pen, plot, pitch);
        pen.text(caption(pointed), 0, Pen.HEADING_Y + 16, LEFT, Pen.SMALL, Ink.TEXT);
    }

    private void paintFrequencies(Pen pen, Box plot, double pitch) {
        double y = plot.bottom() + 10;
        int stride = (int) Math.ceil(LABEL_PITCH / pitch);
        for (int i = 0; i * pitch < plot.width() - LABEL_PITCH; i += stride) {
            pen.text(kilohertz(bands.get(i).lowHz()), plot.left() + i * pitch, y, CENTER, Pen.SMALL, Ink.MUTED);
        }
        pen.text("kHz", plot.right(), y, RIGHT, Pen.SMALL, Ink.MUTED);
    }

    private String caption(int pointed) {
        if (pointed < 0 || pointed >= bands.size()) {
            return "Received: " + bands.stream().mapToInt(Band::bits).sum() + " bits in " + bands.size() + " bands";
        }
        Band band = bands.get(pointed);
        return kilohertz(band.lowHz()) + " to " + kilohertz(band.highHz()) + " kHz: " + band.bits() + " bits";
    }

    private static String kilohertz(double hertz) {
        return Figures.plain(Math.round(hertz / 10) / 100.0);
    }
}
