package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.item;
import static intercom.ui.internal.kit.Widgets.named;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withIcon;

import atlantafx.base.theme.Styles;
import intercom.audio.Melody;
import intercom.call.Phone;
import intercom.call.PhoneState.Controls;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import intercom.settings.Settings;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** What one does during a call. In a narrow window the buttons show only their icons. */
final class CallButtons extends HBox {
    private static final PseudoClass ACTIVE = PseudoClass.getPseudoClass("active");

    private final PhoneModel model;
    private final Phone phone;

    private CallButtons(PhoneModel model) {
        this.model = model;
        phone = model.phone();
        getStyleClass().addAll("row", "call-buttons");
    }

    /** Headphones, which the Sound page also has, gives way unless the bar is {@code roomy}. */
    static Node all(PhoneModel model, FileDialogs dialogs, Recordings recordings, ObservableValue<Boolean> roomy) {
        CallButtons row = new CallButtons(model);
        Node headphones =
                named(Widgets.toggle(Feather.HEADPHONES, model.headphones()), "Headphones: no echo cancellation");
        Node compact = named(
                withIcon(Widgets.button("", () -> model.compact().set(true)), Feather.MINIMIZE_2), "Compact view");
        row.getChildren()
                .addAll(
                        row.talk(),
                        row.mute(),
                        Widgets.shownWhen(roomy, styled(headphones, Styles.BUTTON_ICON)),
                        row.play(dialogs),
                        record(recordings.running()),
                        styled(compact, Styles.BUTTON_ICON),
                        row.hangUp());
        return Widgets.unshrinkable(row);
    }

    /** Those of the compact view, which share its width. */
    static Node essential(PhoneModel model) {
        CallButtons row = new CallButtons(model);
        row.getChildren().addAll(styled(row.talk(), "talk"), growing(row.mute()), growing(row.hangUp()));
        return row;
    }

    private Button hangUp() {
        return named(
                withIcon(
                        Widgets.button("Hang up", () -> model.ask(new Command.HangUp()), Styles.DANGER),
                        Feather.PHONE_OFF),
                "Hang up");
    }

    private Node talk() {
        Button talk = named(withIcon(new Button("Hold to talk"), Feather.RADIO), "Hold this or the space bar to talk");
        talk.armedProperty().subscribe((before, held) -> model.ask(new Command.PushToTalk(held)));
        controls(Controls::talking).subscribe(on -> talk.pseudoClassStateChanged(ACTIVE, on));
        return Widgets.shownWhen(model.settings().value().map(Settings::pushToTalk), talk);
    }

    private ToggleButton mute() {
        ToggleButton mute = Widgets.toggle(
                Feather.MIC,
                Feather.MIC_OFF,
                Setting.of(controls(Controls::muted), on -> model.ask(new Command.Mute(on))));
        mute.textProperty().bind(controls(now -> now.muted() ? "Muted" : "Mute"));
        return styled(named(mute, "Mute"), "alarming");
    }

    private Node play(FileDialogs dialogs) {
        MenuItem stop = item("Stop playing", () -> model.ask(new Command.StopPlaying()));
        MenuButton play = new MenuButton(
                "Play",
                Widgets.icon(Feather.MUSIC),
                item(
                        "A sound file…",
                        () -> dialogs.openSound()
                                // The call may have ended meanwhile, and the next one must not be played to unasked.
                                .filter(file -> PhoneModel.isConnected(phone.state()))
                                .ifPresent(file -> model.ask(new Command.UsePlayer(new PlayerAction.Open(file))))),
                item("The built-in tune", () -> {
                    model.ask(new Command.StopPlaying());
                    phone.play(Melody.tune());
                }),
                stop);
        controls(Controls::playing).subscribe(on -> {
            play.pseudoClassStateChanged(ACTIVE, on);
            stop.setDisable(!on);
        });
        return named(play, "Play into the call");
    }

    private static Node record(Setting<Boolean> recording) {
        ToggleButton record = Widgets.toggle(Feather.DISC, recording);
        record.textProperty().bind(recording.value().map(on -> on ? "Recording" : "Record"));
        return styled(named(record, "Record the call; the other side is told"), "alarming");
    }

    private <T> ObservableValue<T> controls(Function<Controls, T> part) {
        return model.watch(state -> part.apply(state.controls()));
    }
}
