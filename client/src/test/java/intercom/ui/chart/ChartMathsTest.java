package intercom.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.stats.Excerpt;
import intercom.call.stats.Mark;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import intercom.call.stats.Samples;
import intercom.call.stats.Timeline;
import intercom.ui.chart.MarkStrip.Flag;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChartMathsTest {
    @Test
    void aScaleHoldsItsValueInFewRoundStepsWithoutWastingHalfTheRoom() {
        assertThat(Scale.holding(37, 4)).isEqualTo(new Scale(10, 4));
        assertThat(Scale.holding(2, 4)).isEqualTo(new Scale(0.5, 4));
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            double highest = Math.pow(10, 5 * random.nextDouble());
            int maxSteps = 2 + random.nextInt(5);
            Scale scale = Scale.holding(highest, maxSteps);
            assertThat(scale.steps()).isBetween(1, maxSteps);
            assertThat(scale.step() * scale.steps()).isBetween(highest, 2.5 * highest);
        }
    }

    @Test
    void thinningTenMinutesKeepsASingleSpike() {
        Samples samples = new Samples();
        Timeline timeline = new Timeline();
        for (int tenths = 0; tenths < 6000; tenths++) {
            samples.rttMs = tenths == 4321 ? 900 : 1;
            timeline.add(samples.at(tenths / 10.0));
        }
        List<Reading> peaks = new Columns().peaks(timeline.last(600), Metric.RTT_MS, 6);
        assertThat(peaks).hasSize(100);
        assertThat(peaks)
                .filteredOn(peak -> peak.get(Metric.RTT_MS) == 900)
                .extracting(Reading::seconds)
                .containsExactly(432.1);
    }

    @Test
    void theNamesOfChangesNeverTouchAndStayInsideThePlot() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            List<Mark> marks = random.doubles(1 + random.nextInt(12), 0, 400)
                    .sorted()
                    .mapToObj(at -> new Mark(at, "x".repeat(3 + random.nextInt(20))))
                    .toList();
            List<Flag> flags = MarkStrip.flags(marks, at -> at, 400, text -> 6.0 * text.length());
            assertThat(flags.get(0).text())
                    .startsWith(marks.get(marks.size() - 1).label());
            double free = 400;
            for (Flag flag : flags) {
                assertThat(flag.right()).isLessThanOrEqualTo(free + 1e-9);
                assertThat(flag.left()).isNotNegative();
                free = flag.left();
            }
        }
        List<Mark> close = List.of(new Mark(290, "fec off"), new Mark(295, "adapt off"), new Mark(300, "bitrate 64"));
        assertThat(MarkStrip.flags(close, at -> at, 400, String::length))
                .extracting(Flag::text)
                .containsExactly("bitrate 64 +2");
    }

    @Test
    void theTimeAxisGrowsWithAYoungCallAndThenKeepsItsSpan() {
        Samples samples = new Samples();
        Timeline timeline = new Timeline();
        Box plot = new Box(30, 0, 330, 100);
        for (int tenths = 1; tenths < 200; tenths++) {
            timeline.add(samples.at(tenths / 10.0));
            Excerpt shown = timeline.last(10);
            TimeAxis axis = TimeAxis.of(shown, Span.TEN_SECONDS, plot);
            assertThat(axis.x(shown.endSeconds())).isEqualTo(330);
            assertThat(axis.x(shown.readings().get(0).seconds())).isBetween(29.9, tenths == 1 ? 330 : 33.1);
        }
    }

    @Test
    void figuresStayShort() {
        assertThat(Figures.measured(5.1666)).isEqualTo("5.2");
        assertThat(Figures.measured(99.96)).isEqualTo("100");
        assertThat(Figures.plain(3 * 0.2)).isEqualTo("0.6");
        assertThat(Figures.plain(1000)).isEqualTo("1000");
        assertThat(Figures.clock(59.9)).isEqualTo("0:59");
        assertThat(Figures.clock(3847)).isEqualTo("1:04:07");
    }
}
