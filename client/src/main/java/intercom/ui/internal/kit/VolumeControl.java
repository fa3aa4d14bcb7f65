package intercom.ui.internal.kit;

import intercom.audio.SoundSettings;
import intercom.ui.internal.model.Setting;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Slider;

/** The volume slider and its reading. */
public record VolumeControl(Slider slider, ObservableValue<String> reading) {
    private static final double STEPS_PER_UNIT = 20;

    public static VolumeControl of(Setting<SoundSettings> sound) {
        return of("Volume", sound.part(SoundSettings::volume, SoundSettings::withVolume), SoundSettings.MAX_VOLUME);
    }

    public static VolumeControl of(String name, Setting<Double> volume, double most) {
        double[] stops = IntStream.rangeClosed(0, (int) (STEPS_PER_UNIT * most))
                .mapToDouble(step -> step / STEPS_PER_UNIT)
                .toArray();
        ObservableValue<String> reading = volume.value().map(gain -> Math.round(100 * gain) + "%");
        return new VolumeControl(new StopSlider(name, volume, reading, stops), reading);
    }
}
