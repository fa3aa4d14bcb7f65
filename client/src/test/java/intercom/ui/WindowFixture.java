package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.audio.SoundSettings;
import intercom.call.Admission;
import intercom.call.Phone;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.internal.system.Host;
import intercom.media.MediaSample;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.EndReason;
import intercom.remote.internal.switches.Remotes;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.ui.internal.desktop.LoginItem;
import intercom.ui.internal.kit.FileDialogs;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javafx.geometry.Rectangle2D;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real window over a real phone, whose in-process server other real phones join. Only the sound card, the tray,
 * the key hook and the system's file dialogs are stand-ins. Names keep to scripts that JavaFX can lay out without Pango.
 */
abstract class WindowFixture implements FileDialogs {
    /** With automatic bitrate off, a busy machine cannot change the rates that tests expect. */
    private static final Settings SETTINGS = Settings.DEFAULT
            .withSound(SoundSettings.NO_DEVICES)
            .withMedia(Settings.DEFAULT.media().withAdapt(false));

    final FakeSoundSystem card = new FakeSoundSystem();
    final FakeTray tray = new FakeTray();
    final FakeKeyHook keyboard = new FakeKeyHook();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @TempDir
    Path folder;

    Phone me;
    User user;
    Function<Phone, Optional<Remotes>> remotes = phone -> Optional.empty();
    volatile Path fileToOpen;
    volatile Path savedFile;
    volatile Path offeredFolder;
    volatile Path revealed;
    volatile boolean screenReader;
    volatile Rectangle2D workArea = new Rectangle2D(0, 0, 1400, 1000);

    void openWindow() {
        openWindow(settings -> settings);
    }

    void openWindow(UnaryOperator<Settings> change) {
        openWindow(change, Frame::open);
    }

    void openWindow(UnaryOperator<Settings> change, Consumer<Frame> opener) {
        me = phone(change.apply(SETTINGS.withAccount(Account.DEFAULT.withName("studio"))
                .withDesktop(SETTINGS.desktop()
                        .withRecordings(folder.resolve("recordings").toString()))));
        user = closedAfterwards(new User(me, environment(), opener));
    }

    Environment environment() {
        LoginItem login = new LoginItem(Host.LINUX, folder, Map.of(), folder.resolve("intercom"));
        return new Environment(this, tray, keyboard, login, () -> screenReader, () -> workArea, remotes.apply(me));
    }

    /** The fake card's tone stands for speech. */
    void openWindowWithMicrophone() {
        openWindow(settings -> settings.withSound(settings.sound().withInput(FakeSoundSystem.CARD)));
    }

    /** Another person on the same server. */
    Phone join(String name) {
        awaitOnline(me);
        String server = me.state().presence().server().toString();
        Phone peer = phone(SETTINGS.withAccount(Account.DEFAULT.withName(name).withServer(server)));
        awaitOnline(peer);
        return peer;
    }

    /** Has somebody call, and accepts. */
    Phone callFrom(String name) {
        Phone peer = join(name);
        peer.call("studio");
        user.click("Accept");
        user.sees("Hang up");
        awaitCall(peer, CallState.Connected.class);
        return peer;
    }

    void callEcho() {
        user.sees("Call echo");
        eventually("echo is online", () -> me.state().presence().roster().online() > 0);
        user.click("Call echo");
        user.sees("Hang up");
    }

    <T extends AutoCloseable> T closedAfterwards(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Returns once the phone has done all that the window has asked so far. */
    void awaitCommands() {
        User.act(() -> {});
        me.control().submit(new Command.SeeMissedCalls(0)).join();
    }

    static void awaitOnline(Phone phone) {
        eventually(
                "the phone is online", () -> phone.state().presence().connection() instanceof ConnectionState.Online);
    }

    static void awaitCall(Phone phone, Class<? extends CallState> state) {
        eventually(
                "the call is " + state.getSimpleName(),
                () -> state.isInstance(phone.state().call()));
    }

    static void awaitMember(Phone phone, String name, Room.Standing standing) {
        eventually(
                name + " is " + standing,
                () -> phone.state()
                        .currentRoom()
                        .flatMap(room -> room.member(name))
                        .filter(member -> member.standing() == standing)
                        .isPresent());
    }

    static void awaitSample(Phone phone, String what, Predicate<MediaSample> condition) {
        eventually(
                what,
                () -> phone.state()
                        .conversation()
                        .flatMap(call -> call.timeline().latest())
                        .filter(condition)
                        .isPresent());
    }

    static void awaitEnd(Phone phone, EndReason reason) {
        eventually(
                "the call ends as " + reason,
                () -> phone.state().call() instanceof CallState.Ended ended && ended.reason() == reason);
    }

    void awaitTalking(boolean talking) {
        eventually("talking is " + talking, () -> me.state().controls().talking() == talking);
    }

    static Conversation conversation(Phone phone) {
        return phone.state().conversation().orElseThrow();
    }

    @Override
    public Optional<Path> openSound() {
        return Optional.ofNullable(fileToOpen);
    }

    @Override
    public Optional<Path> save(String title, Path start, String suggestedName) {
        offeredFolder = start;
        savedFile = folder.resolve(suggestedName);
        return Optional.of(savedFile);
    }

    @Override
    public Optional<Path> chooseFolder(String title) {
        return Optional.ofNullable(fileToOpen);
    }

    @Override
    public void reveal(Path shown) {
        revealed = shown;
    }

    @AfterEach
    void closeEverything() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        assertThat(user.faults()).as("exceptions and warnings from JavaFX").isEmpty();
    }

    private Phone phone(Settings settings) {
        return phone(Profile.temporary(settings));
    }

    Phone phone(Profile profile) {
        return closedAfterwards(new Phone(Phone.Options.of(profile)
                .withAdmission(Admission.ASK_FIRST)
                .withCallWaiting()
                .withSoundSystem(card)
                .withLocalPort(0)));
    }
}
