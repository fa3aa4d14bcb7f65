package intercom.lab;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a plot as a PNG, with no display. Lines differ in dashes and markers too, so colour is never the only cue. */
final class PlotPainter {
    static {
        System.setProperty("java.awt.headless", "true");
    }

    private static final int WIDTH = 1000;
    private static final int MARGINS_HEIGHT = 240;
    private static final int PANEL_HEIGHT = 290;
    private static final int MOST_MARKED_POINTS = 24;
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    private static final Color GRID = new Color(0xD8D8D8);

    /** Okabe and Ito's palette for colour-blind readers, with its yellow darkened and two more. */
    private static final int[] COLOURS = {
        0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0xA89F00, 0x000000, 0x882255, 0x808080
    };

    private static final float[][] DASHES = {{1, 0}, {9, 5}, {2, 4}};
    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Float(-4, -4, 8, 8),
            new Rectangle2D.Float(-3.5f, -3.5f, 7, 7),
            ShapeUtils.createUpTriangle(4.5f),
            ShapeUtils.createDiamond(5),
            ShapeUtils.createDownTriangle(4.5f));

    private PlotPainter() {}

    static byte[] png(Plot plot) throws IOException {
        CombinedDomainXYPlot panels = new CombinedDomainXYPlot(xAxis(plot.x()));
        panels.setGap(20);
        plot.panels().forEach(panel -> panels.add(panel(panel)));
        JFreeChart chart = new JFreeChart(plot.title(), TEXT.deriveFont(Font.BOLD, 19), panels, false);
        chart.addSubtitle(new TextTitle(plot.subtitle(), TEXT.deriveFont(13f)));
        LegendTitle legend = new LegendTitle(panels.getSubplots().get(0));
        legend.setItemFont(TEXT);
        legend.setPosition(RectangleEdge.RIGHT);
        legend.setItemLabelPadding(new RectangleInsets(4, 4, 4, 4));
        chart.addLegend(legend);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(10, 6, 6, 10));
        return ChartUtils.encodeAsPNG(chart.createBufferedImage(
                WIDTH, MARGINS_HEIGHT + PANEL_HEIGHT * plot.panels().size()));
    }

    private static XYPlot panel(Plot.Panel panel) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Float(-16, 0, 16, 0));
        for (PlotLine line : panel.lines()) {
            int index = data.getSeriesCount();
            XYSeries series = new XYSeries(line.label());
            line.points().forEach(point -> series.add(point.x(), point.y()));
            data.addSeries(series);
            renderer.setSeriesPaint(index, new Color(COLOURS[index % COLOURS.length]));
            renderer.setSeriesStroke(
                    index,
                    new BasicStroke(
                            2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[index % DASHES.length], 0));
            renderer.setSeriesShape(index, MARKERS.get(index % MARKERS.size()));
            renderer.setSeriesShapesVisible(index, line.points().size() <= MOST_MARKED_POINTS);
        }
        XYPlot plot = new XYPlot(data, null, linearAxis(panel.label()), renderer);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        return plot;
    }

    private static ValueAxis xAxis(Plot.Axis axis) {
        if (!axis.doubling()) {
            return linearAxis(axis.label());
        }
        LogAxis doubling = new LogAxis(axis.label());
        doubling.setBase(2);
        doubling.setTickUnit(new NumberTickUnit(1));
        doubling.setNumberFormatOverride(plainNumbers());
        return lettered(doubling);
    }

    private static ValueAxis linearAxis(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(0.1);
        axis.setNumberFormatOverride(plainNumbers());
        return lettered(axis);
    }

    private static ValueAxis lettered(ValueAxis axis) {
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT.deriveFont(13f));
        axis.setTickLabelInsets(new RectangleInsets(5, 8, 5, 8));
        return axis;
    }

    private static DecimalFormat plainNumbers() {
        return new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT));
    }
}
