package intercom.ui.internal.model;

import intercom.audio.Direction;
import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Verdict;
import intercom.codec.CodecSettings;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.settings.Account;
import intercom.settings.Appearance;
import intercom.settings.DesktopSettings;
import intercom.settings.Settings;
import intercom.signal.Names;
import intercom.ui.chart.Figures;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** A phone as views need it: its state as observable values that change only on the JavaFX thread. */
public final class PhoneModel {
    private final Phone phone;
    private final ObjectProperty<PhoneState> state;
    private final ObjectProperty<Settings> settings;
    private final BooleanExpression connected;
    private final News news = new News();

    public PhoneModel(Phone phone) {
        this.phone = phone;
        state = new SimpleObjectProperty<>(phone.state());
        settings = new SimpleObjectProperty<>(phone.settings());
        connected = BooleanExpression.booleanExpression(state.map(PhoneModel::isConnected));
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

    public BooleanExpression connected() {
        return connected;
    }

    public ObservableValue<List<Participant>> participants() {
        return watch(Participant::of);
    }

    /** The peak, from 0 to 1, of what that person is saying now. */
    public double levelOf(Participant person) {
        return person.isMe() ? phone.level(Direction.INPUT) : phone.levelOf(person.name());
    }

    /** How long the present or last call had lasted at its newest sample. */
    public double callSeconds() {
        return state().conversation()
                .flatMap(call -> call.timeline().latest())
                .map(MediaSample::seconds)
                .orElse(0.0);
    }

    public Verdict verdict() {
        PhoneState now = state();
        if (!isConnected(now)) {
            return new Verdict(Verdict.Grade.UNKNOWN, "The call lasted " + Figures.clock(callSeconds()) + ".");
        }
        Excerpt recent = now.conversation().orElseThrow().timeline().last(Verdict.SECONDS);
        return Verdict.over(linkOf(now), recent, settings.get().media());
    }

    public News news() {
        return news;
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

    public Setting<Boolean> compact() {
        return appearance().part(Appearance::compact, Appearance::withCompact);
    }

    public Setting<DesktopSettings> desktop() {
        return settings().part(Settings::desktop, Settings::withDesktop);
    }

    /** On only while others really can join, or will once the call is over. Turning it on again tries again. */
    public Setting<Boolean> hosting() {
        Setting<Boolean> wanted = account().part(Account::hosting, Account::withHosting);
        return Setting.of(watch(PhoneModel::isHosting), on -> {
            if (on && wanted.get()) {
                phone.reconnect();
            }
            wanted.set(on);
        });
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

    /** Declines, cancels or hangs up, whichever applies. */
    public void endShownCall() {
        if (state().call() instanceof CallState.Incoming) {
            declineShownCall();
        } else {
            phone.hangUp();
        }
    }

    public void toggleMute() {
        if (isConnected(state())) {
            phone.mute(!state().controls().muted());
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

    public static boolean isRinging(PhoneState state) {
        return state.call() instanceof CallState.Incoming && !state.settings().doNotDisturb();
    }

    private static boolean isHosting(PhoneState state) {
        boolean pending = !isFree(state) && state.presence().ownServer();
        return pending ? state.settings().account().hosting() : state.presence().hosting();
    }

    private static Verdict.Link linkOf(PhoneState state) {
        boolean echo = state.presence().ownServer() && Names.same(peerOf(state.call()), Phone.ECHO);
        if (state.impairment().isNone()) {
            return echo ? Verdict.Link.ECHO : Verdict.Link.NETWORK;
        }
        return echo ? Verdict.Link.SIMULATED_ECHO : Verdict.Link.SIMULATED;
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
