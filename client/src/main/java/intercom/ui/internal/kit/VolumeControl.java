package intercom.ui.internal.kit;

import intercom.audio.SoundSettings;
import intercom.ui.internal.model.Setting;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Slider;

/** The volume slider and its reading. */
public record VolumeControl(Slider slider, ObservableValue<String> reading) {
    private static final double[] STOPS = IntStream.rangeClosed(0, (int) (20 * SoundSettings.MAX_VOLUME))
            .mapToDouble(step -> step / 20.0)
            .toArray();

    public static VolumeControl of(Setting<SoundSettings> sound) {
        Setting<Double> volume = sound.part(SoundSettings::volume, SoundSettings::withVolume);
        ObservableValue<String> reading = volume.value().map(gain -> Math.round(100 * gain) + "%");
        return new VolumeControl(new StopSlider("Volume", volume, reading, STOPS), reading);
    }
}
