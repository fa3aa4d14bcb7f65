package intercom.ui.internal.dashboard;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Excerpt;
import intercom.codec.CodecSettings;
import intercom.media.MediaSample;
import intercom.ui.chart.BandChart;
import intercom.ui.chart.LineChart;
import intercom.ui.chart.Span;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;

/** The dashboard's panels, in three columns or, where that would crowd them, in two. */
final class Graphs extends GridPane {
    private final DelayCard delay = new DelayCard();
    private final OverlapCard overlap;
    private final BitrateCard bitrate;
    private final BandChart bands = new BandChart();
    private final List<LineChart> lines =
            List.of(LineChart.latency(), LineChart.jitter(), LineChart.bitrate(), LineChart.loss(), LineChart.buffer());
    private final List<StackPane> panels = Stream.<Node>concat(lines.stream(), Stream.of(bands))
            .map(chart -> Widgets.styled(new StackPane(chart), "panel", "graph"))
            .toList();

    Graphs(Setting<CodecSettings> codec) {
        overlap = new OverlapCard(codec);
        bitrate = new BitrateCard(codec);
        getStyleClass().add("graphs");
        getChildren().addAll(delay, overlap, bitrate);
        getChildren().addAll(panels);
        setVgrow(overlap, Priority.ALWAYS);
        panels.forEach(panel -> setVgrow(panel, Priority.ALWAYS));
    }

    void arrange(boolean narrow) {
        int columns = narrow ? 2 : 3;
        if (getColumnConstraints().size() == columns) {
            return;
        }
        ColumnConstraints equal = new ColumnConstraints();
        equal.setPercentWidth(100.0 / columns);
        getColumnConstraints().setAll(Collections.nCopies(columns, equal));
        setConstraints(delay, 0, 0, 2, narrow ? 1 : 2);
        setConstraints(overlap, narrow ? 0 : 2, narrow ? 1 : 0);
        setConstraints(bitrate, narrow ? 1 : 2, 1);
        for (int i = 0; i < panels.size(); i++) {
            setConstraints(panels.get(i), i % columns, 2 + i / columns);
        }
    }

    void show(Excerpt excerpt, Span span, Optional<MediaSample> newest) {
        delay.show(excerpt, span, newest);
        lines.forEach(chart -> chart.show(excerpt, span));
        bands.show(newest.map(MediaSample::bands).orElse(List.of()));
        newest.ifPresent(overlap::show);
        newest.ifPresent(bitrate::show);
    }

    void setEstimates(Set<DelayStage> stages) {
        delay.setEstimates(stages);
    }
}
