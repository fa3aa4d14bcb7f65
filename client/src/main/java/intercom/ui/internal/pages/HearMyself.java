package intercom.ui.internal.pages;

import intercom.settings.MicrophoneSettings;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Setting;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** The switch for hearing one's own microphone, and under it the level while it is on. */
final class HearMyself extends VBox {
    private static final double STEPS_PER_UNIT = 20;

    /** Without 0, which would hide the slider under the user's hand. */
    private static final double[] LEVELS = IntStream.rangeClosed(
                    1, (int) (STEPS_PER_UNIT * MicrophoneSettings.MAX_SELF_LEVEL))
            .mapToDouble(step -> step / STEPS_PER_UNIT)
            .toArray();

    private double lastLevel = 1;

    HearMyself(Setting<MicrophoneSettings> microphone) {
        Setting<Double> level = microphone.part(MicrophoneSettings::selfLevel, MicrophoneSettings::withSelfLevel);
        ObservableValue<Boolean> on = level.value().map(gain -> gain > 0);
        level.value().subscribe(gain -> lastLevel = gain > 0 ? gain : lastLevel);
        getStyleClass().add("column");
        getChildren()
                .addAll(
                        Fields.toggle(
                                "Hear myself",
                                "Plays your microphone in your headphones. A loudspeaker would howl.",
                                Setting.of(on, wanted -> level.set(wanted ? lastLevel : 0))),
                        Widgets.shownWhen(
                                on,
                                Fields.slider("My own level", level, gain -> Math.round(100 * gain) + "%", LEVELS)));
    }
}
