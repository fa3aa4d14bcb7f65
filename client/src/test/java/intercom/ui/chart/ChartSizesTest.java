package intercom.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.stats.Excerpt;
import intercom.call.stats.Reading;
import intercom.call.stats.Samples;
import intercom.call.stats.Timeline;
import intercom.media.MediaSample.Band;
import intercom.ui.FxThread;
import java.util.List;
import java.util.Random;
import javafx.scene.Node;
import org.junit.jupiter.api.Test;

class ChartSizesTest {
    private static final Excerpt CALL = call();

    private static Excerpt call() {
        Timeline timeline = new Timeline();
        for (int tenths = 1; tenths < 50; tenths++) {
            timeline.add(new Samples().at(tenths / 10.0));
        }
        timeline.mark("overlap full");
        return timeline.last(60);
    }

    @Test
    void everyChartTakesAnySize() {
        assertThat(FxThread.faultsOf(() -> {
                    BandChart bands = new BandChart();
                    bands.show(List.of(new Band(0, 12_000, 300), new Band(12_000, 24_000, 20)));
                    ClickPlot clicks = new ClickPlot();
                    clicks.show(List.of(1.0, 9.0));
                    List<TimeChart> plots =
                            List.of(new DelayChart(), DelayChart.ofSent(), LineChart.loss(), LineChart.latency());
                    Random random = new Random(1);
                    for (int round = 0; round < 300; round++) {
                        double width = round == 0 ? 0 : random.nextInt(round % 2 == 0 ? 60 : 400);
                        double height = round == 0 ? 0 : random.nextInt(120);
                        List.of(bands, clicks, new LevelMeter("Level")).forEach(each -> lay(each, width, height));
                        for (TimeChart plot : plots) {
                            plot.show(CALL, Span.ONE_MINUTE);
                            lay(plot, width, height);
                            plot.scrollTo(CALL);
                        }
                    }
                }))
                .isEmpty();
    }

    @Test
    void aFaultIsReportedOnceAndHidesTheFiguresUntilItPasses() {
        List<Throwable> faults = FxThread.faultsOf(() -> {
            Fragile chart = new Fragile();
            Node plot = chart.lookup(".image-view");
            chart.show(CALL, Span.ONE_MINUTE);
            lay(chart, 300, 200);
            assertThat(plot.isVisible()).isTrue();

            chart.broken = true;
            chart.scrollTo(CALL);
            assertThat(plot.isVisible()).isFalse();
            chart.show(CALL, Span.ONE_MINUTE);
            chart.layout();
            assertThat(plot.isVisible()).isFalse();
            assertThat(chart.getAccessibleText()).isEqualTo("A fault stopped this graph");

            chart.broken = false;
            chart.show(CALL, Span.ONE_MINUTE);
            chart.layout();
            assertThat(plot.isVisible()).isTrue();
            assertThat(chart.getAccessibleText()).startsWith("Fragile at 0:04");
        });
        assertThat(faults).extracting(Throwable::getMessage).containsExactly("broken");
    }

    private static void lay(Drawing drawing, double width, double height) {
        drawing.resize(width, height);
        drawing.layout();
    }

    private static final class Fragile extends TimeChart {
        boolean broken;

        Fragile() {
            super("Fragile", "ms");
        }

        @Override
        List<Series> series() {
            return List.of();
        }

        @Override
        Box paintLegend(Pen pen, Box area, Reading reading) {
            return area;
        }

        @Override
        double highest() {
            return 1;
        }

        @Override
        void paintData(Raster raster, TimeAxis axis, Scale scale) {
            if (broken) {
                throw new IllegalStateException("broken");
            }
        }

        @Override
        boolean namesMarks() {
            return false;
        }
    }
}
