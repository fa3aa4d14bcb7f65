package intercom.ui.internal.kit;

import atlantafx.base.controls.ProgressSliderSkin;
import intercom.ui.internal.model.Setting;
import java.util.Comparator;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Slider;

/** A slider over a list of round values, which may be unevenly spaced. It acts while it is dragged. */
public final class StopSlider extends Slider {
    private final Setting<Double> setting;
    private final double[] stops;
    private boolean following;

    public StopSlider(String name, Setting<Double> setting, ObservableValue<String> reading, double... stops) {
        super(0, stops.length - 1, 0);
        this.setting = setting;
        this.stops = stops.clone();
        // The slider's own value is only the index of a stop.
        accessibleTextProperty().bind(reading.map(text -> name + ", " + text));
        setBlockIncrement(1);
        setMajorTickUnit(1);
        setMinorTickCount(0);
        setSnapToTicks(true);
        setSkin(new ProgressSliderSkin(this));
        setting.value().subscribe(this::follow);
        valueProperty().subscribe((before, position) -> moveTo(position.doubleValue()));
    }

    private void moveTo(double position) {
        double stop = stops[(int) Math.round(position)];
        if (!following && stop != setting.get()) {
            setting.set(stop);
        }
    }

    private void follow(double value) {
        if (!isValueChanging()) {
            following = true;
            setValue(IntStream.range(0, stops.length)
                    .boxed()
                    .min(Comparator.comparingDouble(index -> Math.abs(stops[index] - value)))
                    .orElseThrow());
            following = false;
        }
    }
}
