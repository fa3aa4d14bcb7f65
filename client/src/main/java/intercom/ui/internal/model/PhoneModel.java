package intercom.ui.internal.model;

import intercom.audio.Direction;
import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.internal.control.Asides;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.PhoneControl.Snapshot;
import intercom.call.internal.control.PlayerAction;
import intercom.call.internal.control.Result;
import intercom.call.stats.Verdict;
import intercom.codec.CodecSettings;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.internal.group.Job;
import intercom.settings.Account;
import intercom.settings.AddressBook;
import intercom.settings.Appearance;
import intercom.settings.DesktopSettings;
import intercom.settings.Routine;
import intercom.settings.Routines;
import intercom.settings.Settings;
import intercom.signal.Names;
import intercom.ui.chart.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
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

    private final ObjectProperty<List<GroupView>> groups = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Asides> asides = new SimpleObjectProperty<>(Asides.NONE);
    private final ObjectProperty<Routines> routines;
    private final BooleanProperty panel = new SimpleBooleanProperty();
    private final List<Consumer<Snapshot>> followers = new ArrayList<>();

    public PhoneModel(Phone phone) {
        this.phone = phone;
        state = new SimpleObjectProperty<>(phone.state());
        settings = new SimpleObjectProperty<>(phone.settings());
        connected = BooleanExpression.booleanExpression(state.map(PhoneModel::isConnected));
        routines = new SimpleObjectProperty<>(phone.control().routines());
        phone.control().follow(next -> Platform.runLater(() -> show(next)));
    }

    private void show(Snapshot next) {
        settings.set(phone.settings());
        state.set(next.state());
        groups.set(next.groups().stream()
                .filter(group -> !group.isOver())
                .sorted(Comparator.comparing(GroupView::id))
                .toList());
        asides.set(next.asides());
        followers.forEach(follower -> follower.accept(next));
    }

    /** For what is in one snapshot only: its news, and the last view of a group. */
    public void follow(Consumer<Snapshot> follower) {
        followers.add(follower);
    }

    /** Gives the phone a command, and tells the user if it is refused. */
    public void ask(Command command) {
        ask(command, result -> {});
    }

    /** {@code then} runs on the JavaFX thread, once the model shows the result. */
    public void ask(Command command, Consumer<Result> then) {
        var unused = phone.control()
                .submit(command)
                .thenAccept(result -> Platform.runLater(() -> {
                    if (result instanceof Result.Refused refused) {
                        news.tell(refused.why());
                    }
                    then.accept(result);
                }));
    }

    /** Those that are not over, the oldest first. */
    public ObservableValue<List<GroupView>> groups() {
        return groups;
    }

    public List<GroupView> groups(Predicate<GroupView> wanted) {
        return groups.get().stream().filter(wanted).toList();
    }

    /** Everybody in any room or at either end of a monitor, once each. */
    public List<Room.Member> peers() {
        Map<String, Room.Member> peers = new LinkedHashMap<>();
        groups(group -> group.hasRoom()
                        || group.job() == Job.MONITORING
                        || (group.job() == Job.MONITORED && group.underWay()))
                .forEach(group -> group.members().forEach(member -> peers.putIfAbsent(member.name(), member)));
        return List.copyOf(peers.values());
    }

    public ObservableValue<Asides> asides() {
        return asides;
    }

    /** Whether the talk panel takes the place of the call's view. */
    public Setting<Boolean> panel() {
        return Setting.of(panel, shown -> {
            if (shown) {
                compact().set(false);
            }
            panel.set(shown);
        });
    }

    public Setting<Routines> routines() {
        return Setting.of(routines, next -> {
            if (!next.equals(routines.get())) {
                routines.set(next);
                ask(new Command.KeepRoutines(next));
            }
        });
    }

    /** The label under which things are stored for the present server. */
    public static String serverOf(PhoneState state) {
        return AddressBook.label(state.presence().server());
    }

    /** That of the present server. */
    public Setting<Routine> routine() {
        return Setting.of(
                watch(PhoneModel::serverOf).flatMap(server -> routines.map(all -> all.on(server))),
                next -> routines().set(routines.get().with(serverOf(state()), next)));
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
        if (canToggleMute(state())) {
            ask(new Command.Mute(!state().controls().muted()));
        }
    }

    /** A mute outlasts its call while somebody monitors us. */
    public static boolean canToggleMute(PhoneState state) {
        return isConnected(state) || state.controls().muted();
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
