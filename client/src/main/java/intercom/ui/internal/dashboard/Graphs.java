package intercom.ui.internal.dashboard;

import intercom.call.stats.DelayStage;
import intercom.call.stats.Excerpt;
import intercom.media.MediaSample;
import intercom.ui.chart.BandChart;
import intercom.ui.chart.LineChart;
import intercom.ui.chart.Span;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;

/** The dashboard's panels: all together or, where that would crowd them, a group at a time. */
final class Graphs extends GridPane {
    private static final int COLUMNS = 40;

    private final SentCodec codec;
    private final DelayCard delay = new DelayCard();
    private final TrialCard trial;
    private final BitrateCard bitrate;
    private final BandChart bands = new BandChart();
    private final LineChart latency = LineChart.latency();
    private final LineChart jitter = LineChart.jitter();
    private final LineChart rates = LineChart.bitrate();
    private final LineChart loss = LineChart.loss();
    private final LineChart buffer = LineChart.buffer();
    private final List<LineChart> lines = List.of(latency, jitter, rates, loss, buffer);

    Graphs(PhoneModel model, Ticker ticker) {
        codec = new SentCodec(model.codec());
        trial = new TrialCard(model, codec, ticker);
        bitrate = new BitrateCard(model.codec(), codec);
        getStyleClass().add("graphs");
        ColumnConstraints equal = new ColumnConstraints();
        equal.setPercentWidth(100.0 / COLUMNS);
        getColumnConstraints().setAll(Collections.nCopies(COLUMNS, equal));
    }

    void arrange(GraphGroup group) {
        getChildren().clear();
        trial.arrange(group != GraphGroup.ALL);
        switch (group) {
            case ALL -> {
                line(List.of(delay, trial), 25, 15);
                line(List.of(panel(loss), panel(rates), bitrate), 13, 12, 15);
                line(List.of(panel(latency), panel(jitter), panel(buffer), panel(bands)), 10, 10, 10, 10);
            }
            case DELAY -> {
                line(List.of(delay), COLUMNS);
                line(List.of(trial), COLUMNS);
                setVgrow(trial, Priority.NEVER);
            }
            case BITRATES -> {
                line(List.of(panel(rates)), COLUMNS);
                line(List.of(bitrate, panel(bands)), 22, 18);
            }
            case PACKETS -> {
                line(List.of(panel(loss), panel(buffer)), 20, 20);
                line(List.of(panel(latency), panel(jitter)), 20, 20);
            }
        }
    }

    /** Tells the controls what is being sent now. */
    void follow(MediaSample live) {
        codec.follow(live);
    }

    void show(Excerpt excerpt, Span span, Optional<MediaSample> newest) {
        delay.show(excerpt, span, newest);
        lines.forEach(chart -> chart.show(excerpt, span));
        bands.show(newest.map(MediaSample::bands).orElse(List.of()));
        newest.ifPresent(bitrate::show);
    }

    /** Moves the plots on, and leaves the figures as they are. */
    void scrollTo(Excerpt excerpt) {
        if (delay.getScene() != null) {
            delay.scrollTo(excerpt);
        }
        for (LineChart chart : lines) {
            if (chart.getScene() != null) {
                chart.scrollTo(excerpt);
            }
        }
    }

    void setEstimates(Set<DelayStage> stages) {
        delay.setEstimates(stages);
    }

    /** Adds a row of panels, each as many columns wide as given. */
    private void line(List<Node> panels, int... widths) {
        int row = getRowCount();
        int column = 0;
        for (int i = 0; i < widths.length; i++) {
            add(panels.get(i), column, row, widths[i], 1);
            setVgrow(panels.get(i), Priority.ALWAYS);
            column += widths[i];
        }
    }

    private static Node panel(Node chart) {
        return Widgets.styled(new StackPane(chart), "panel", "graph");
    }
}
