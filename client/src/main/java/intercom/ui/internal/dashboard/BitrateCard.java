package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.gap;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.media.MediaSample;
import intercom.media.Rates;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Setting;
import javafx.css.PseudoClass;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The bitrate slider, with what each direction really costs on the wire. */
final class BitrateCard extends VBox {
    private static final PseudoClass AUTOMATIC = PseudoClass.getPseudoClass("automatic");

    /** With room to spare, as a column that is just wide enough loses a pixel to rounding at 150%. */
    private static final int NAMES_WIDTH = 64;

    private static final String CEILING = "A ceiling: silence and a thin link send less.";

    private final Cost sent = new Cost("sent");
    private final Cost received = new Cost("received");

    private record Cost(Label payload, Label repair, Label wire) {
        Cost(String direction) {
            this(
                    Widgets.withId(label("", "figure"), direction + "-payload"),
                    label("", "figure"),
                    Widgets.withId(label("", "figure"), direction + "-wire"));
        }

        void show(Rates rates, double silentPercent) {
            payload.setText(silentPercent == 100 ? "silent" : Long.toString(Math.round(rates.payloadKbps())));
            repair.setText(Long.toString(Math.round(rates.fecKbps())));
            wire.setText(Long.toString(Math.round(rates.wireKbps())));
        }
    }

    BitrateCard(Setting<CodecSettings> chosen, SentCodec actual) {
        getStyleClass().addAll("panel", "bitrate");
        BitrateControl control = BitrateControl.of(chosen);
        Label note = Widgets.withId(label("", "hint"), "bitrate-note");
        actual.value().subscribe(now -> {
            note.pseudoClassStateChanged(AUTOMATIC, actual.isLowered());
            note.setText(
                    actual.isLowered()
                            ? "Lowered to " + BitrateControl.describe(now.rate()) + " to fit the link."
                            : explain(chosen.get()));
        });
        getChildren()
                .addAll(
                        row(Term.BITRATE.title("Bitrate you send"), gap(), label(control.reading(), "strong")),
                        control.slider(),
                        Widgets.growing(rates()),
                        note);
    }

    /** Says what delay the slider has traded for a lower rate, if any. */
    static String explain(CodecSettings chosen) {
        if (!(chosen.rate() instanceof Rate.Bitrate)) {
            return CEILING;
        }
        int addedFrames = delayFrames(chosen) - delayFrames(chosen.withBitrate(Rate.Bitrate.MAX_KBPS));
        return addedFrames == 0
                ? CEILING
                : "Longer chunks at this rate add " + Figures.measured(Sound.toMs(addedFrames)) + " ms.";
    }

    private static int delayFrames(CodecSettings codec) {
        return codec.chunkFrames() + codec.overlapDelayFrames();
    }

    void show(MediaSample sample) {
        sent.show(sample.sent(), sample.silence().sentPercent());
        received.show(sample.received(), sample.silence().receivedPercent());
    }

    private GridPane rates() {
        GridPane table = Widgets.styled(new GridPane(), "rates");
        table.addRow(
                0,
                Term.BITRATE.explains(label("kbit/s", "hint")),
                Term.PAYLOAD.hint(),
                Term.REPAIR.hint(),
                Term.WIRE.hint());
        table.addRow(1, Term.SENT.explains(label("Sent", "figure")), sent.payload(), sent.repair(), sent.wire());
        table.addRow(
                2,
                Term.RECEIVED.explains(label("Received", "figure")),
                received.payload(),
                received.repair(),
                received.wire());
        ColumnConstraints figures = new ColumnConstraints();
        figures.setHalignment(HPos.RIGHT);
        figures.setHgrow(Priority.ALWAYS);
        table.getColumnConstraints().addAll(new ColumnConstraints(NAMES_WIDTH), figures, figures, figures);
        return table;
    }
}
