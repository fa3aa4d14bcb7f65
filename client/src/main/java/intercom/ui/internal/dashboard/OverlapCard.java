package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.styled;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.media.MediaSample;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.Setting;
import intercom.wavelet.Overlap;
import java.util.List;
import java.util.OptionalDouble;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.css.PseudoClass;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.RadioButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The overlap selector, with the delay that each mode would add. */
final class OverlapCard extends VBox {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
    private static final List<Overlap> MODES =
            List.of(Overlap.NONE, Overlap.STREAM, Overlap.TRIMMED, Overlap.REDUNDANT, Overlap.FULL);

    private final Setting<CodecSettings> codec;
    private final List<Row> rows;
    private final Label outbound = label("", "hint");

    /** A thin link can make chunks longer than chosen, and most modes cost whole chunks. */
    private final IntegerProperty sentChunkFrames = new SimpleIntegerProperty();

    private record Row(Overlap mode, RadioButton button, ProgressBar bar, Label cost) {}

    OverlapCard(Setting<CodecSettings> codec) {
        this.codec = codec;
        getStyleClass().addAll("panel", "overlap");
        Options<Overlap> options = new Options<>(codec.part(CodecSettings::overlap, CodecSettings::withOverlap));
        rows = MODES.stream()
                .map(mode ->
                        new Row(mode, options.option(Words.title(mode), mode), new ProgressBar(0), label("", "figure")))
                .toList();
        GridPane table = Widgets.growing(styled(new GridPane(), "modes"));
        rows.forEach(row -> add(row, table));
        Label title = label("Overlap you send", "panel-title");
        getChildren().addAll(Widgets.row(title, Widgets.gap(), label("adds", "hint")), table, outbound);
        codec.value().subscribe(settings -> showCosts());
        sentChunkFrames.subscribe(this::showCosts);
    }

    void show(MediaSample sample) {
        sentChunkFrames.set(sample.sentFraming().chunkFrames());
        double outboundMs = sample.atPeer().totalDelayMs();
        outbound.setText(
                "From you to them: " + (outboundMs > 0 ? "≈ " + Figures.measured(outboundMs) : "–") + " ms in all");
    }

    private static void add(Row row, GridPane table) {
        row.button().setTooltip(Widgets.tooltip(explain(row.mode())));
        row.button().setAccessibleHelp(explain(row.mode()));
        row.button().selectedProperty().subscribe(on -> row.bar().pseudoClassStateChanged(CHOSEN, on));
        row.bar().setMaxWidth(Double.MAX_VALUE);
        row.cost().setId("cost-" + row.mode());
        GridPane.setHgrow(row.bar(), Priority.ALWAYS);
        GridPane.setVgrow(row.button(), Priority.ALWAYS);
        GridPane.setHalignment(row.cost(), HPos.RIGHT);
        table.addRow(table.getRowCount(), row.button(), row.bar(), row.cost());
    }

    private void showCosts() {
        double mostMs =
                MODES.stream().mapToDouble(mode -> costMs(mode).orElse(0)).reduce(1, Math::max);
        for (Row row : rows) {
            OptionalDouble costMs = costMs(row.mode());
            row.button().setDisable(costMs.isEmpty());
            row.bar().setProgress(costMs.orElse(0) / mostMs);
            row.cost().setText(costMs.isEmpty() ? "does not fit" : Figures.measured(costMs.getAsDouble()) + " ms");
            row.button()
                    .setAccessibleText(
                            "Overlap " + row.mode() + ", " + row.cost().getText());
        }
    }

    /** Empty when the other settings rule the mode out. */
    private OptionalDouble costMs(Overlap mode) {
        try {
            int chunkFrames = Math.max(codec.get().chunkFrames(), sentChunkFrames.get());
            CodecSettings settings = codec.get().withOverlap(mode).withChunkFrames(chunkFrames);
            return OptionalDouble.of(1000.0 * settings.overlapDelayFrames() / Sound.RATE);
        } catch (IllegalArgumentException refused) {
            return OptionalDouble.empty();
        }
    }

    private static String explain(Overlap mode) {
        return switch (mode) {
            case NONE -> "Codes each chunk alone: no wait, but clicks at the borders.";
            case STREAM -> "One running transform: no clicks, and waits only for the filters.";
            case TRIMMED -> "Looks into both neighbours when coding only: waits one chunk.";
            case REDUNDANT -> "Sends the overlapping parts too: waits one chunk and spends more bits.";
            case FULL -> "Looks into both neighbours at both ends: no clicks, but waits two chunks.";
        };
    }
}
