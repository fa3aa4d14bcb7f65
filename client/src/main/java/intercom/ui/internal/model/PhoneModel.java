package intercom.ui.internal.model;

import intercom.audio.Direction;
import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import intercom.call.internal.control.Result;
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
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** A phone as views need it: its state as observable values that change only on the JavaFX thread. */
public final class PhoneModel {
    private final Phone phone;
    private final ObjectProperty<PhoneState> state;
    private final ObjectProperty<Settings> settings;
    private final BooleanExpression connected;
    private final News news = new News();
    private final StringProperty picked = new SimpleStringProperty("");
    private final BooleanProperty tracks = new SimpleBooleanProperty();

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

    /** Gives the phone a command, and tells the user if it is refused. */
    public void ask(Command command) {
        var unused = phone.control().submit(command).thenAccept(result -> {
            if (result instanceof Result.Refused refused) {
                Platform.runLater(() -> news.tell(refused.why()));
            }
        });
    }

    /** For its meters and settings. */
    public Phone phone() {
        return phone;
    }

    public PhoneState state() {
        return state.get();
    }

    public <T> ObservableValue<T> watch(Function<PhoneState, T> part) {
        return state.map(part);
    }

    /** The room, or who the present or last call is with; empty before the first. */
    public ObservableValue<String> peer() {
        return watch(CallLabels::name);
    }

    public BooleanExpression connected() {
        return connected;
    }

    public ObservableValue<List<Participant>> participants() {
        return watchLeg(leg -> Participant.all(state(), leg));
    }

    /** Makes that member's leg the one that is shown, whenever they have one. */
    public void pick(String member) {
        picked.set(member);
    }

    /** What the figures are about: the call, or in a room the picked member's leg or else the first. It outlasts both. */
    public Optional<Conversation> leg() {
        Room room = state().room().orElse(null);
        if (room == null) {
            return state().conversation();
        }
        List<Conversation> legs = (room.stage().isOver() ? room.finished() : room.members())
                .stream().flatMap(member -> member.conversation().stream()).toList();
        return legs.stream()
                .filter(leg -> Names.same(leg.peer(), picked.get()))
                .reduce((earlier, later) -> later)
                .or(() -> legs.stream().findFirst());
    }

    public <T> ObservableValue<T> watchLeg(Function<Optional<Conversation>, T> part) {
        return picked.flatMap(name -> watch(now -> part.apply(leg())));
    }

    /** Whether the {@link #leg} is a live one. */
    public ObservableValue<Boolean> talking() {
        return watchLeg(leg -> leg.isPresent() && isConnected(state()));
    }

    /** Whose {@link #leg} is shown; empty for nobody's. */
    public ObservableValue<String> shownPeer() {
        return watchLeg(leg -> leg.map(Conversation::peer).orElse(""));
    }

    /** Whether a room is recorded with a track for each member. */
    public Setting<Boolean> tracks() {
        return Setting.of(tracks, tracks::set);
    }

    /** The peak, from 0 to 1, of what that person is saying now. */
    public double levelOf(Participant person) {
        return person.isMe() ? phone.level(Direction.INPUT) : phone.levelOf(person.name());
    }

    /** How long the present or last call had lasted at its newest sample. */
    public double callSeconds() {
        return leg().flatMap(call -> call.timeline().latest())
                .map(MediaSample::seconds)
                .orElse(0.0);
    }

    public Verdict verdict() {
        PhoneState now = state();
        if (!isConnected(now)) {
            return new Verdict(Verdict.Grade.UNKNOWN, "The call lasted " + Figures.clock(callSeconds()) + ".");
        }
        return LinkHealth.verdictOn(now);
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
                ask(new Command.Reconnect());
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
                on -> ask(new Command.ChangeContacts(contacts -> contacts.withAutoAnswer(name, on))));
    }

    /** Accepts the call that the window shows, which the phone may have left behind. */
    public void acceptShownCall() {
        if (state().call() instanceof CallState.Incoming shown) {
            ask(new Command.Accept(shown));
        }
    }

    public void declineShownCall() {
        if (state().call() instanceof CallState.Incoming shown) {
            ask(new Command.Decline(shown));
        }
    }

    /** Declines, cancels or hangs up, whichever applies. */
    public void endShownCall() {
        if (state().call() instanceof CallState.Incoming) {
            declineShownCall();
        } else {
            ask(new Command.HangUp());
        }
    }

    public void toggleTrack() {
        phone.control().player().ifPresent(now -> ask(new Command.UsePlayer(new PlayerAction.Pause(!now.paused()))));
    }

    public void toggleMute() {
        if (isConnected(state())) {
            ask(new Command.Mute(!state().controls().muted()));
        }
    }

    /** Whether there is no call and no room, not even on its way. */
    public static boolean isFree(PhoneState state) {
        return state.currentRoom().isEmpty()
                && (state.call() instanceof CallState.Idle || state.call() instanceof CallState.Ended);
    }

    /** A room counts also while it is empty, as anybody who comes will hear the microphone. */
    public static boolean isConnected(PhoneState state) {
        return state.call() instanceof CallState.Connected
                || RoomPhase.of(state).isInside();
    }

    /** Whether a name can be called, or else added to the present call. */
    public static boolean canRing(PhoneState state) {
        return isFree(state) || isConnected(state);
    }

    public static List<Room.Member> membersOf(PhoneState state) {
        return state.currentRoom().map(Room::members).orElse(List.of());
    }

    public static boolean isRinging(PhoneState state) {
        return state.call() instanceof CallState.Incoming && !state.settings().doNotDisturb();
    }

    private static boolean isHosting(PhoneState state) {
        boolean pending = !isFree(state) && state.presence().ownServer();
        return pending ? state.settings().account().hosting() : state.presence().hosting();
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
