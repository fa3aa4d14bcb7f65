package intercom.ui.internal.dashboard;

import intercom.audio.SoundStage;
import intercom.call.Phone;
import intercom.codec.CodecSettings;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.trial.OverlapTrial;
import intercom.ui.internal.trial.OverlapTrial.Outcome;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Runs an {@link OverlapTrial} on the sound being sent, for as long as a call lasts and its outcome can be seen. */
final class LiveTrial {
    private final Phone phone;
    private final ObservableValue<CodecSettings> codec;
    private final ObjectProperty<Optional<Outcome>> outcome = new SimpleObjectProperty<>(Optional.empty());

    /** Held here, as a binding lives only as long as somebody refers to it. */
    private final BooleanExpression wanted;

    private @Nullable OverlapTrial trial;

    LiveTrial(PhoneModel model, ObservableValue<CodecSettings> codec, BooleanExpression seen) {
        phone = model.phone();
        this.codec = codec;
        wanted = seen.and(model.connected());
        wanted.subscribe(on -> follow());
        codec.subscribe(settings -> Optional.ofNullable(trial).ifPresent(running -> running.change(settings)));
        model.watch(PhoneModel::isConnected).subscribe(connected -> {
            if (connected) {
                outcome.set(Optional.empty());
            }
        });
    }

    ObservableValue<Optional<Outcome>> outcome() {
        return outcome;
    }

    private void follow() {
        Optional.ofNullable(trial).ifPresent(OverlapTrial::close);
        trial = wanted.get()
                ? new OverlapTrial(codec.getValue(), found -> Platform.runLater(() -> outcome.set(Optional.of(found))))
                : null;
        phone.tapSent(trial == null ? SoundStage.NOTHING : trial.inlet());
    }
}
