package intercom.ui.internal.model;

import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.codec.CodecSettings;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.settings.Account;
import intercom.settings.Appearance;
import intercom.settings.Settings;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** A phone as views need it: its state as observable values that change only on the JavaFX thread. */
public final class PhoneModel {
    private final Phone phone;
    private final ObjectProperty<PhoneState> state;
    private final ObjectProperty<Settings> settings;

    public PhoneModel(Phone phone) {
        this.phone = phone;
        state = new SimpleObjectProperty<>(phone.state());
        settings = new SimpleObjectProperty<>(phone.settings());
        phone.listen(next -> Platform.runLater(() -> {
            settings.set(phone.settings());
            state.set(next);
        }));
    }

    /** For its verbs, none of which blocks. */
    public Phone phone() {
        return phone;
    }

    public PhoneState state() {
        return state.get();
    }

    public <T> ObservableValue<T> watch(Function<PhoneState, T> part) {
        return state.map(part);
    }

    /** Who the present or last call is with; empty before the first. */
    public ObservableValue<String> peer() {
        return watch(now -> peerOf(now.call()));
    }

    public Setting<Settings> settings() {
        return new Setting<>(settings, this::update);
    }

    public Setting<Account> account() {
        return settings().part(Settings::account, Settings::withAccount);
    }

    public Setting<Appearance> appearance() {
        return settings().part(Settings::appearance, Settings::withAppearance);
    }

    public Setting<SoundSettings> sound() {
        return settings().part(Settings::sound, Settings::withSound);
    }

    public Setting<Boolean> headphones() {
        return sound().part(sound -> !sound.echoCancel(), (sound, worn) -> sound.withEchoCancel(!worn));
    }

    public Setting<MediaSettings> media() {
        return settings().part(Settings::media, Settings::withMedia);
    }

    public Setting<CodecSettings> codec() {
        return media().part(MediaSettings::codec, MediaSettings::withCodec);
    }

    public Setting<Boolean> autoAnswer(String name) {
        return Setting.of(
                watch(now -> now.contacts().get(name).autoAnswer()),
                on -> phone.updateContacts(contacts -> contacts.withAutoAnswer(name, on)));
    }

    /** Accepts the call that the window shows, which the phone may have left behind. */
    public void acceptShownCall() {
        if (state().call() instanceof CallState.Incoming shown) {
            phone.acceptCall(shown);
        }
    }

    public void declineShownCall() {
        if (state().call() instanceof CallState.Incoming shown) {
            phone.declineCall(shown);
        }
    }

    public void trustShownKey() {
        phone.trustKeyOf(state().call());
    }

    public void letShownPeerInOnce() {
        if (state().call() instanceof CallState.Connected shown) {
            phone.letInOnce(shown);
        }
    }

    public static boolean isFree(PhoneState state) {
        return state.call() instanceof CallState.Idle || state.call() instanceof CallState.Ended;
    }

    public static boolean isConnected(PhoneState state) {
        return state.call() instanceof CallState.Connected;
    }

    public static String peerOf(CallState call) {
        if (call instanceof CallState.Dialling dialling) {
            return dialling.peer();
        } else if (call instanceof CallState.Incoming incoming) {
            return incoming.peer();
        } else if (call instanceof CallState.Connecting connecting) {
            return connecting.peer();
        } else if (call instanceof CallState.Connected connected) {
            return connected.peer();
        }
        return call instanceof CallState.Ended ended ? ended.peer() : "";
    }

    private void update(UnaryOperator<Settings> change) {
        phone.update(change);
        settings.set(phone.settings());
    }
}
