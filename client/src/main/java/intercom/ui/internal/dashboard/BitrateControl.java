package intercom.ui.internal.dashboard;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.StopSlider;
import intercom.ui.internal.model.Setting;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Slider;

/** The bitrate slider and its reading, for both views. */
public record BitrateControl(Slider slider, ObservableValue<String> reading) {
    private static final double[] STOPS_KBPS = {
        16, 24, 32, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 640, 768
    };

    public static BitrateControl of(Setting<CodecSettings> codec) {
        Setting<Double> kbps = codec.part(
                settings -> position(settings.rate()), (settings, chosen) -> settings.withBitrate(chosen.intValue()));
        ObservableValue<String> reading = codec.value().map(settings -> describe(settings.rate()));
        return new BitrateControl(new StopSlider("Bitrate", kbps, reading, STOPS_KBPS), reading);
    }

    static String describe(Rate rate) {
        if (rate instanceof Rate.Bitrate bitrate) {
            return bitrate.kbps() + " kbit/s";
        }
        return rate instanceof Rate.Step step ? "Step " + Figures.plain(step.size()) : "Lossless";
    }

    /** With no bitrate to hold, the slider rests past its last stop, so that any move chooses one. */
    private static double position(Rate rate) {
        return rate instanceof Rate.Bitrate bitrate ? bitrate.kbps() : Rate.Bitrate.MAX_KBPS + 1;
    }
}
