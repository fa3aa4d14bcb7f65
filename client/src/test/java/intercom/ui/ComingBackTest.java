package intercom.ui;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.group.Stance;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.ui.internal.desktop.Tray.Look;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ComingBackTest extends PanelFixture {
    private static final RoomRequest STAGE = new RoomRequest("stage", "sesame", true);

    @Test
    void roomsAndMonitorsAreOfferedAfterARestartAndThenComeBackByThemselves() {
        Phone ann = phone(Profile.temporary(
                Settings.DEFAULT.withSound(SoundSettings.NO_DEVICES).withAccount(Account.DEFAULT.withName("ann"))));
        awaitOnline(ann);
        ann.joinRoom(STAGE);
        start(ann);
        station("nursery", new FakeSoundSystem());
        monitorFromRow("nursery");
        ask(me, new Command.JoinBeside(RoomKey.of(STAGE), Role.SPEAKER, true));
        ask(me, new Command.JoinBeside(RoomKey.of(RoomRequest.named("show")), Role.LISTENER, false));
        ask(me, new Command.JoinBeside(RoomKey.of(RoomRequest.named("bar")), Role.SPEAKER, false));
        awaitGroup(me, "bar", "is entered", GroupView::underWay);
        user.click("Leave bar");
        user.seesNo("Talk to bar");
        pickKey("Room stage", KeyCode.F9);
        for (String slider : List.of("Level of stage", "Threshold of nursery")) {
            User.act(user.control(slider)::requestFocus);
            user.keys(KeyCode.LEFT);
        }
        user.sees("Level of stage, 95%");
        user.sees("Threshold of nursery, -41 dB");

        restart(ann);
        user.sees("Last time you had room stage, room show, the monitor of nursery. Rejoin, with the talk keys off?");
        assertThat(groupsOf(me)).isEmpty();
        user.click("Always");
        seesAllBack();

        restart(ann);
        seesAllBack();
        user.seesNo("Last time");
    }

    @Test
    void anOfferThatIsTurnedDownForgetsTheSecret() throws IOException {
        Phone ann = phone(Profile.temporary(
                Settings.DEFAULT.withSound(SoundSettings.NO_DEVICES).withAccount(Account.DEFAULT.withName("ann"))));
        awaitOnline(ann);
        start(ann);
        me.joinRoom(STAGE);
        user.sees("Waiting for others");
        restart(ann);
        assertThat(folder.resolve("routines.json"))
                .content()
                .contains(RoomKey.of(STAGE).secret());

        user.click("Not again");
        user.seesNo("Last time");
        awaitCommands();
        me.close();
        assertThat(folder.resolve("routines.json"))
                .content()
                .contains("stage")
                .doesNotContain(RoomKey.of(STAGE).secret());
    }

    @Test
    void aLostCallShowsThatItIsReconnecting() throws IOException {
        openWindow();
        awaitOnline(me);
        ProcessBuilder call = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "intercom.cli.Main",
                "call",
                "studio",
                "--redial",
                "--name",
                "ann",
                "--input",
                "none",
                "--output",
                "none",
                "--server",
                me.state().presence().server().toString());
        call.environment()
                .putAll(Map.of("CLASSPATH", System.getProperty("java.class.path"), "INTERCOM_HOME", folder.toString()));
        Process ann = call.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        closedAfterwards(() -> ann.destroyForcibly().waitFor());
        user.click("Accept");
        awaitGroup(
                me,
                "ann",
                "says that she redials",
                group -> !group.network().peers().get(0).stance().equals(Stance.PLAIN));

        ann.destroyForcibly();
        user.seesWords("Reconnecting to ann…");
        tray.awaitShowing(Look.RINGING, "reconnecting to ann; in a call with ann");
        user.click("Give up");
        user.sees("Call again");
        user.seesNo("Reconnecting");
    }

    private void seesAllBack() {
        awaitGroup(
                me,
                "stage",
                "has ann",
                group -> group.member("ann")
                        .filter(member -> member.standing() == Room.Standing.CONNECTED)
                        .isPresent());
        user.sees("Talk to stage. Hold, or tap to latch · F9");
        user.sees("Level of stage, 95%");
        user.sees("Talk to show. You only listen here");
        user.sees("Threshold of nursery, -41 dB");
        assertThat(groupsOf(me)).hasSize(3).noneMatch(GroupView::talking);
    }

    private void start(Phone host) {
        Profile profile = Profile.open(folder);
        profile.settings()
                .update(settings -> settings.withSound(SoundSettings.NO_DEVICES)
                        .withAccount(Account.DEFAULT
                                .withName("studio")
                                .withServer(host.state().presence().server().toString())));
        me = phone(profile);
        user = closedAfterwards(new User(me, environment()));
        awaitOnline(me);
    }

    /** As at a logout: the phone leaves its rooms while the window still runs. */
    private void restart(Phone host) {
        awaitCommands();
        me.close();
        user.close();
        assertThat(user.faults()).isEmpty();
        start(host);
    }
}
