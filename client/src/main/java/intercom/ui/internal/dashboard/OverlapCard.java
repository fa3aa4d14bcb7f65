package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.unshrinkable;
import static intercom.ui.internal.kit.Widgets.withId;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.media.MediaSample;
import intercom.ui.chart.ClickPlot;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.trial.CodingError;
import intercom.ui.internal.trial.OverlapTrial;
import intercom.wavelet.Overlap;
import java.util.List;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The overlap selector: the delay that each mode would add, beside what it would do to the user's own sound. */
final class OverlapCard extends VBox {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
    private static final PseudoClass AUTOMATIC = PseudoClass.getPseudoClass("automatic");
    private static final List<Overlap> MODES =
            List.of(Overlap.NONE, Overlap.STREAM, Overlap.FULL, Overlap.REDUNDANT, Overlap.TRIMMED);

    private final SentCodec codec;
    private final LiveTrial trial;
    private final List<Row> rows;
    private final Label outbound = label("", "hint");
    private final Label note = withId(Widgets.hint(""), "overlap-note");
    private int receivedChunkFrames;

    private record Row(Overlap mode, RadioButton button, Label cost, Label error, ClickPlot clicks) {}

    OverlapCard(PhoneModel model, SentCodec codec, Ticker ticker) {
        this.codec = codec;
        trial = new LiveTrial(model, codec.value(), ticker.reaches(this));
        getStyleClass().addAll("panel", "overlap");
        Options<Overlap> options =
                new Options<>(model.codec().part(CodecSettings::overlap, CodecSettings::withOverlap));
        rows = MODES.stream()
                .map(mode -> new Row(
                        mode,
                        options.option(Words.title(mode), mode),
                        withId(label("", "figure"), "cost-" + mode),
                        withId(label("", "figure"), "error-" + mode),
                        withId(new ClickPlot(), "clicks-" + mode)))
                .toList();
        Node heading = Widgets.row(unshrinkable(Term.OVERLAP_MODE.title("Overlap you send")), Widgets.gap(), outbound);
        getChildren().addAll(heading, table(), note);
        codec.value().subscribe(this::showCosts);
        trial.outcome().subscribe(this::showErrors);
    }

    void show(MediaSample sample) {
        double outboundMs = sample.atPeer().totalDelayMs();
        outbound.setText(outboundMs > 0 ? "They hear you ≈ " + Figures.measured(outboundMs) + " ms later" : "");
        Framing received = sample.receivedFraming();
        receivedChunkFrames = received == null ? 0 : received.chunkFrames();
        showNote();
    }

    private Node table() {
        GridPane table = Widgets.growing(styled(new GridPane(), "modes"));
        Label clicks = Term.CLICKS.explains(label("Clicks at the join", "hint"));
        GridPane.setHalignment(clicks, HPos.CENTER);
        table.addRow(0, label("Mode", "hint"), Term.ADDS.hint(), Term.ERROR.hint(), clicks);
        for (Row row : rows) {
            table.addRow(
                    table.getRowCount(),
                    name(row),
                    Term.ADDS.explains(row.cost()),
                    Term.ERROR.explains(row.error()),
                    Term.CLICKS.explains(row.clicks()));
            GridPane.setVgrow(row.clicks(), Priority.ALWAYS);
            GridPane.setValignment(row.clicks(), VPos.CENTER);
        }
        ColumnConstraints figures = new ColumnConstraints(52);
        figures.setHalignment(HPos.RIGHT);
        ColumnConstraints plots = new ColumnConstraints();
        plots.setHgrow(Priority.ALWAYS);
        table.getColumnConstraints().addAll(new ColumnConstraints(), figures, figures, plots);
        return table;
    }

    private static Node name(Row row) {
        row.button().setTooltip(Widgets.tooltip(explain(row.mode())));
        row.button().setAccessibleHelp(explain(row.mode()));
        row.button().selectedProperty().subscribe(on -> row.cost().pseudoClassStateChanged(CHOSEN, on));
        HBox name = unshrinkable(Widgets.row(row.button()));
        if (row.mode() == Overlap.TRIMMED || row.mode() == Overlap.REDUNDANT) {
            name.getChildren().add(withId(Term.STUDY.explains(label("study", "tag")), "study-" + row.mode()));
        }
        return name;
    }

    private void showCosts(CodecSettings sent) {
        for (Row row : rows) {
            Optional<String> cost = OverlapTrial.inMode(sent, row.mode())
                    .map(variant -> Figures.measured(Sound.toMs(variant.overlapDelayFrames())) + " ms");
            row.button().setDisable(cost.isEmpty());
            row.cost().setText(cost.orElse("no fit"));
            row.button().setAccessibleText("Overlap " + row.mode() + ", " + cost.orElse("does not fit"));
        }
        showNote();
    }

    private void showErrors(Optional<OverlapTrial.Outcome> outcome) {
        for (Row row : rows) {
            Optional<CodingError> error = outcome.map(found -> found.errors().get(row.mode()));
            row.error().setText(error.map(OverlapCard::describe).orElse("–"));
            row.clicks().show(error.map(CodingError::profile).orElse(List.of()));
        }
        showNote();
    }

    private void showNote() {
        note.pseudoClassStateChanged(AUTOMATIC, codec.hasGrown());
        note.setText(
                codec.hasGrown()
                        ? growth()
                        : trial.outcome()
                                .getValue()
                                .map(found -> "Tried on your last 2 s of sound: "
                                        + BitrateControl.describe(
                                                found.settings().rate()) + ".")
                                .orElse("Speak or play to try each mode on your own sound."));
    }

    private String growth() {
        int frames = codec.value().getValue().chunkFrames();
        String theirs = receivedChunkFrames == 0 || receivedChunkFrames == frames
                ? ""
                : " The big graph shows theirs, of " + receivedChunkFrames + ".";
        return "Your chunks grew to " + frames + " frames to fit the link, so overlap adds more." + theirs;
    }

    private static String describe(CodingError error) {
        return Double.isInfinite(error.decibels()) ? "none" : (Math.round(error.decibels()) + " dB").replace('-', '−');
    }

    private static String explain(Overlap mode) {
        return switch (mode) {
            case NONE -> "Codes each chunk alone: no wait, but clicks at the joins.";
            case STREAM -> "Codes the sound as one running stream: no clicks, and only a short wait.";
            case TRIMMED -> "Looks into both neighbours when coding only: waits one chunk, and still clicks.";
            case REDUNDANT -> "Sends the overlapping parts twice: waits one chunk, and has fewer bits for the rest.";
            case FULL -> "Looks into both neighbours at both ends: no clicks, but waits two chunks.";
        };
    }
}
