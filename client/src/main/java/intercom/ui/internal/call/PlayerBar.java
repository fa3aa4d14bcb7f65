package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.named;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.unshrinkable;

import atlantafx.base.controls.ProgressSliderSkin;
import atlantafx.base.theme.Styles;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import intercom.call.internal.control.PlayerState;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.VolumeControl;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The backing track's controls, in one line that is there while a file is open. */
final class PlayerBar extends HBox {
    private static final PlayerState CLOSED = new PlayerState("", 0, 0, true, false, 1);
    private static final double KEY_STEP_SECONDS = 5;

    /** The position moves in steps, so that the bar is not drawn again on every tick. */
    private static final double STEPS_PER_SECOND = 4;

    private final PhoneModel model;
    private final ObjectProperty<PlayerState> state = new SimpleObjectProperty<>(CLOSED);
    private final BooleanProperty open = new SimpleBooleanProperty();
    private final Slider position = new Slider();
    private boolean following;

    /** While a command is on its way, the player's state is older than what the controls show. */
    private int unanswered;

    PlayerBar(PhoneModel model, Ticker ticker) {
        this.model = model;
        Label name = Widgets.name(state.map(PlayerState::name), "track-name");
        VolumeControl level = VolumeControl.of(
                "Track level",
                Setting.of(state.map(PlayerState::level), gain -> ask(new PlayerAction.SetLevel(gain))),
                PlayerAction.MAX_LEVEL);
        getStyleClass().addAll("row", "player-bar");
        getChildren()
                .addAll(
                        pause(),
                        name,
                        Widgets.growing(position()),
                        unshrinkable(label(state.map(now -> place(now, " / ")), "hint")),
                        loop(),
                        Widgets.icon(Feather.VOLUME_1),
                        styled(level.slider(), "track-level"),
                        label(level.reading(), "hint", "track-percent"),
                        Widgets.iconButton("Close the track", Feather.X, () -> ask(new PlayerAction.Close())));
        Widgets.shownWhen(open, this);
        ticker.onTick(this, this::refresh);
        // The beat stops with the call, which may be before the player has closed.
        model.follow(next -> {
            if (open.get() && model.phone().control().player().isEmpty()) {
                refresh();
            }
        });
    }

    private Node pause() {
        Button pause = Widgets.iconButton(
                "", Feather.PAUSE, () -> ask(new PlayerAction.Pause(!state.get().paused())));
        state.map(PlayerState::paused)
                .subscribe(paused -> named(
                        Widgets.withIcon(pause, paused ? Feather.PLAY : Feather.PAUSE),
                        paused ? "Play the track" : "Pause the track"));
        return pause;
    }

    private Node loop() {
        Setting<Boolean> looping = Setting.of(state.map(PlayerState::looping), on -> ask(new PlayerAction.Loop(on)));
        return styled(named(Widgets.toggle(Feather.REPEAT, looping), "Loop the track"), Styles.BUTTON_ICON);
    }

    /** A drag winds only where it is let go. */
    private Slider position() {
        ObservableValue<String> spoken = state.map(now -> "Position, " + place(now, " of "));
        position.accessibleTextProperty().bind(spoken);
        position.setBlockIncrement(KEY_STEP_SECONDS);
        position.setSkin(new ProgressSliderSkin(position));
        position.valueProperty().subscribe((before, now) -> seek());
        position.valueChangingProperty().subscribe((before, now) -> seek());
        return position;
    }

    private void seek() {
        if (!following && !position.isValueChanging()) {
            ask(new PlayerAction.Seek(position.getValue()));
        }
    }

    private void ask(PlayerAction action) {
        unanswered++;
        var unused = model.phone()
                .control()
                .submit(new Command.UsePlayer(action))
                .thenRun(() -> Platform.runLater(() -> {
                    unanswered--;
                    refresh();
                }));
    }

    private void refresh() {
        if (unanswered > 0) {
            return;
        }
        Optional<PlayerState> found = model.phone().control().player();
        PlayerState now = found.orElse(CLOSED);
        open.set(found.isPresent());
        state.set(now);
        if (!position.isValueChanging()) {
            following = true;
            position.setMax(now.lengthSeconds());
            position.setValue(Math.floor(now.seconds() * STEPS_PER_SECOND) / STEPS_PER_SECOND);
            following = false;
        }
    }

    private static String place(PlayerState now, String between) {
        return Figures.clock(now.seconds()) + between + Figures.clock(now.lengthSeconds());
    }
}
