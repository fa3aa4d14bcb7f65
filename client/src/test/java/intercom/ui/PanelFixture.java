package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Result;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;

/** For announcements, rooms and monitors: phones that take them, and what a phone's groups look like from outside. */
abstract class PanelFixture extends WindowFixture {
    /** Longer than a tap. */
    private static final long HOLD_MS = 400;

    private final Map<Phone, AtomicReference<List<GroupView>>> groups = new HashMap<>();
    private final Map<Phone, List<String>> news = new HashMap<>();

    /** Somebody on the window's server who asks about announcements and monitors, as another window would. */
    Phone person(String name) {
        return followed(join(name));
    }

    /** Answers everybody, and hears the tone of its own card. */
    Phone station(String name, FakeSoundSystem itsCard) {
        awaitOnline(me);
        Settings settings = me.settings()
                .withAccount(Account.DEFAULT
                        .withName(name)
                        .withServer(me.state().presence().server().toString()))
                .withSound(
                        SoundSettings.NO_DEVICES.withInput(FakeSoundSystem.CARD).withEchoCancel(false));
        Phone station = closedAfterwards(new Phone(Phone.Options.of(Profile.temporary(settings))
                .withAnswerAll()
                .withSoundSystem(itsCard)
                .withLocalPort(0)));
        // At once: until then it would decline a monitor, which then stays away for 30 s.
        followed(station);
        awaitOnline(station);
        return station;
    }

    Phone followed(Phone phone) {
        AtomicReference<List<GroupView>> last = new AtomicReference<>(List.of());
        List<String> told = new CopyOnWriteArrayList<>();
        groups.put(phone, last);
        news.put(phone, told);
        phone.control().follow(next -> {
            last.set(next.groups());
            next.news().forEach(message -> told.add(message.text()));
        });
        ask(phone, new Command.TakeDuties(Duties.OF_WINDOW));
        return phone;
    }

    static void ask(Phone phone, Command command) {
        assertThat(phone.control().submit(command).join()).isInstanceOf(Result.Done.class);
    }

    List<GroupView> groupsOf(Phone phone) {
        if (!groups.containsKey(phone)) {
            followed(phone);
        }
        return groups.get(phone).get().stream().filter(group -> !group.isOver()).toList();
    }

    void awaitGroup(Phone phone, String name, String what, Predicate<GroupView> condition) {
        eventually(
                name + " " + what,
                () -> groupsOf(phone).stream().anyMatch(group -> group.name().equals(name) && condition.test(group)));
    }

    List<String> newsOf(Phone phone) {
        return news.get(phone);
    }

    void awaitNews(Phone phone, String words) {
        eventually("the news has '" + words + "'", () -> newsOf(phone).contains(words));
    }

    void awaitHearingMe(Phone phone, boolean hears) {
        eventually(
                phone.state().presence().name() + " hears me: " + hears, () -> phone.levelOf("studio") > 0.01 == hears);
    }

    void openPanel() {
        user.keys(KeyCode.SHORTCUT, KeyCode.K);
        user.sees("Close the talk panel");
    }

    /** A large key, whose name is followed by its state. */
    Node key(String name) {
        return user.seesWords(name + ". ");
    }

    void pressWithMouse(Node key) {
        user.pointAt(key);
        user.robot.press(MouseButton.PRIMARY);
        user.robot.sleep(HOLD_MS);
    }

    void releaseMouse() {
        user.robot.release(MouseButton.PRIMARY);
    }

    /** In one go, as the robot may take longer than a tap does. */
    void tapWithSpace(Node key) {
        User.act(() -> {
            key.requestFocus();
            Event.fireEvent(key, new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.SPACE, false, false, false, false));
            Event.fireEvent(
                    key, new KeyEvent(KeyEvent.KEY_RELEASED, "", "", KeyCode.SPACE, false, false, false, false));
        });
    }

    void pickKey(String job, KeyCode key) {
        user.click(job + " key");
        user.keys(key);
    }

    void monitorFromRow(String station) {
        user.click(user.seesWords(station + ", Online"));
        user.click("Monitor " + station);
    }
}
