package intercom.ui.internal.dashboard;

import intercom.audio.Melody;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.call.internal.control.Command;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.trial.Audition;
import intercom.ui.internal.trial.CodecTrial;
import intercom.ui.internal.trial.CodecTrial.Outcome;
import intercom.ui.internal.trial.CodecTrial.Plan;
import java.time.Duration;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Runs a {@link CodecTrial} on the sound being sent, for as long as a call lasts and its outcome can be seen. */
final class LiveTrial {
    private final PhoneModel model;
    private final ObservableValue<Plan> plan;
    private final ObjectProperty<Optional<Outcome>> outcome = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<Audition>> playing = new SimpleObjectProperty<>(Optional.empty());
    private final BooleanProperty hasSound = new SimpleBooleanProperty();

    /** Held here, as a binding lives only as long as somebody refers to it. */
    private final BooleanExpression wanted;

    private @Nullable CodecTrial trial;

    /** Counts the trials, so that what one finds as it is closed is not taken for the next one's. */
    private int number;

    LiveTrial(PhoneModel model, ObservableValue<Plan> plan, BooleanExpression seen) {
        this.model = model;
        this.plan = plan;
        wanted = seen.and(model.connected());
        wanted.subscribe(on -> follow());
        plan.subscribe(next -> Optional.ofNullable(trial).ifPresent(running -> running.change(next)));
        model.watch(PhoneModel::isConnected).subscribe(connected -> {
            if (connected) {
                outcome.set(Optional.empty());
            }
        });
    }

    ObservableValue<Optional<Outcome>> outcome() {
        return outcome;
    }

    ObservableValue<Optional<Audition>> playing() {
        return playing;
    }

    /** Whether there is anything to {@link #play}. */
    BooleanExpression hasSound() {
        return hasSound;
    }

    void play(Audition.Version version) {
        Optional.ofNullable(trial).ifPresent(running -> running.audition(version));
    }

    private void follow() {
        Optional.ofNullable(trial).ifPresent(CodecTrial::close);
        hasSound.set(false);
        int own = ++number;
        trial = wanted.get()
                ? new CodecTrial(
                        plan.getValue(), found -> later(own, () -> show(found)), made -> later(own, () -> start(made)))
                : null;
        model.phone().tapSent(trial == null ? SoundStage.NOTHING : trial.inlet());
    }

    private void later(int trialNumber, Runnable action) {
        Platform.runLater(() -> {
            if (trialNumber == number) {
                action.run();
            }
        });
    }

    private void show(Outcome found) {
        outcome.set(Optional.of(found));
        hasSound.set(true);
    }

    private void start(Audition audition) {
        model.ask(new Command.PlayLocally(Melody.of(audition.sound())));
        playing.set(Optional.of(audition));
        Ticker.after(
                Duration.ofMillis((long) Sound.toMs(audition.sound().length / 2.0)),
                () -> playing.set(playing.get().filter(now -> !now.equals(audition))));
    }
}
