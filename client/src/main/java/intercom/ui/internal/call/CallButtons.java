package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.item;
import static intercom.ui.internal.kit.Widgets.named;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withIcon;

import atlantafx.base.theme.Styles;
import intercom.audio.Melody;
import intercom.audio.Recorder;
import intercom.call.Phone;
import intercom.call.PhoneState.Controls;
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
    private final FileDialogs dialogs;

    CallButtons(PhoneModel model, FileDialogs dialogs) {
        this.model = model;
        this.dialogs = dialogs;
        phone = model.phone();
        Node headphones =
                named(Widgets.toggle(Feather.HEADPHONES, model.headphones()), "Headphones: no echo cancellation");
        Node hangUp =
                named(withIcon(Widgets.button("Hang up", phone::hangUp, Styles.DANGER), Feather.PHONE_OFF), "Hang up");
        getStyleClass().addAll("row", "call-buttons");
        getChildren().addAll(talk(), mute(), styled(headphones, Styles.BUTTON_ICON), play(), record(), hangUp);
        Widgets.unshrinkable(this);
    }

    private Node talk() {
        Button talk = named(withIcon(new Button("Hold to talk"), Feather.RADIO), "Hold this or the space bar to talk");
        talk.armedProperty().subscribe((before, held) -> phone.talk(held));
        controls(Controls::talking).subscribe(on -> talk.pseudoClassStateChanged(ACTIVE, on));
        return Widgets.shownWhen(model.settings().value().map(Settings::pushToTalk), talk);
    }

    private Node mute() {
        ToggleButton mute =
                Widgets.toggle(Feather.MIC, Feather.MIC_OFF, Setting.of(controls(Controls::muted), phone::mute));
        mute.textProperty().bind(controls(now -> now.muted() ? "Muted" : "Mute"));
        return styled(named(mute, "Mute"), "alarming");
    }

    private Node play() {
        MenuItem stop = item("Stop playing", phone::stopPlaying);
        MenuButton play = new MenuButton(
                "Play",
                Widgets.icon(Feather.MUSIC),
                item("A sound file…", () -> dialogs.openSound().ifPresent(phone::playFile)),
                item("The built-in tune", () -> phone.play(Melody.tune())),
                stop);
        controls(Controls::playing).subscribe(on -> {
            play.pseudoClassStateChanged(ACTIVE, on);
            stop.setDisable(!on);
        });
        return named(play, "Play into the call");
    }

    private Node record() {
        Setting<Boolean> recording = Setting.of(controls(now -> now.recording().isPresent()), this::setRecording);
        ToggleButton record = Widgets.toggle(Feather.DISC, recording);
        record.textProperty().bind(recording.value().map(on -> on ? "Recording" : "Record"));
        return styled(named(record, "Record the call; the other side is told"), "alarming");
    }

    private void setRecording(boolean on) {
        if (on) {
            dialogs.save("Record the call", FileDialogs.nameFor(model.peer().getValue(), "wav"))
                    // If the call ended behind the dialog, the next one must not be recorded unasked.
                    .filter(file -> PhoneModel.isConnected(model.state()))
                    .ifPresent(file -> phone.record(file, Recorder.Sides.BOTH));
        } else {
            phone.stopRecording();
        }
    }

    private <T> ObservableValue<T> controls(Function<Controls, T> part) {
        return model.watch(state -> part.apply(state.controls()));
    }
}
