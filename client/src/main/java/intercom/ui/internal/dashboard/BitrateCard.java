package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.gap;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.media.MediaSample;
import intercom.media.Rates;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.StopSlider;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Setting;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The bitrate slider, with what each direction really costs on the wire. */
final class BitrateCard extends VBox {
    private static final double[] STOPS_KBPS = {
        16, 24, 32, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 640, 768
    };

    private final Cost sent = new Cost("sent");
    private final Cost received = new Cost("received");

    private record Cost(Label payload, Label repair, Label wire) {
        Cost(String direction) {
            this(
                    Widgets.withId(label("", "figure"), direction + "-payload"),
                    label("", "figure"),
                    Widgets.withId(label("", "figure"), direction + "-wire"));
        }

        void show(Rates rates) {
            payload.setText(Long.toString(Math.round(rates.payloadKbps())));
            repair.setText(Long.toString(Math.round(rates.fecKbps())));
            wire.setText(Long.toString(Math.round(rates.wireKbps())));
        }
    }

    BitrateCard(Setting<CodecSettings> codec) {
        getStyleClass().addAll("panel", "bitrate");
        Setting<Double> kbps = codec.part(
                settings -> position(settings.rate()), (settings, chosen) -> settings.withBitrate(chosen.intValue()));
        Label chosen = label(codec.value().map(settings -> describe(settings.rate())), "strong");
        getChildren()
                .addAll(
                        row(label("Bitrate you send", "panel-title"), gap(), chosen),
                        new StopSlider("Bitrate", kbps, chosen.textProperty(), STOPS_KBPS),
                        Widgets.growing(rates()),
                        label("A ceiling: silence and a thin link send less.", "hint"));
    }

    void show(MediaSample sample) {
        sent.show(sample.sent());
        received.show(sample.received());
    }

    private GridPane rates() {
        GridPane table = Widgets.styled(new GridPane(), "rates");
        table.addRow(
                0,
                label("kbit/s", "hint"),
                label("Payload", "hint"),
                label("Repair", "hint"),
                label("On the wire", "hint"));
        table.addRow(1, label("Sent", "figure"), sent.payload(), sent.repair(), sent.wire());
        table.addRow(2, label("Received", "figure"), received.payload(), received.repair(), received.wire());
        ColumnConstraints figures = new ColumnConstraints();
        figures.setHalignment(HPos.RIGHT);
        figures.setHgrow(Priority.ALWAYS);
        table.getColumnConstraints().addAll(new ColumnConstraints(), figures, figures, figures);
        return table;
    }

    /** With no bitrate to hold, the slider rests past its last stop, so that any move chooses one. */
    private static double position(Rate rate) {
        return rate instanceof Rate.Bitrate bitrate ? bitrate.kbps() : Rate.Bitrate.MAX_KBPS + 1;
    }

    private static String describe(Rate rate) {
        if (rate instanceof Rate.Bitrate bitrate) {
            return bitrate.kbps() + " kbit/s";
        }
        return rate instanceof Rate.Step step ? "Step " + Figures.plain(step.size()) : "Lossless";
    }
}
