package intercom.ui;

import static intercom.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Phone;
import intercom.internal.system.SingleInstance;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.Invitation;
import intercom.settings.Appearance;
import intercom.ui.internal.desktop.Tray.Look;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A window that waits in the tray from login on. {@code .ci/cases/desktop.sh} launches real ones. */
@Tag("slow")
class AllDayTest extends WindowFixture {
    @Test
    void anotherLaunchBringsTheWindowOutOfTheTrayAndFollowsItsInvitation() {
        openWindow(settings -> settings, Frame::openInTray);
        tray.setPresent(true);
        tray.awaitShowing(Look.READY, "online as studio");
        assertThat(User.read(user.stage::isShowing)).isFalse();

        user.launchesAgain("");
        user.sees("Ready to call");
        user.closeWindow();
        user.launchesAgain(new Invitation(me.state().presence().server(), Optional.of("den")).toString());
        user.sees("Waiting for others");
        user.launchesAgain(new Invitation(me.state().presence().server(), Optional.of("attic")).toString());
        user.sees("Hang up before you follow an invitation.");
        assertThat(me.state().currentRoom().orElseThrow().name()).isEqualTo("den");
    }

    @Test
    void aClickedInvitationIsFollowedOnlyAfterAYesToThatOne() {
        openWindowWithMicrophone();
        String server = me.state().presence().server().toString();
        user.launchesAgain(SingleInstance.CLICKED + "intercom:9:nothing");
        user.seesWords("That invitation is of version 9");
        user.launchesAgain(SingleInstance.CLICKED + "intercom:1:ws://127.0.0.1:1#trap");
        user.seesWords("It leads into trap at 127.0.0.1. Everybody there will hear your microphone.");
        user.click("Cancel");
        awaitCommands();
        assertThat(me.settings().nearby().away()).isFalse();

        user.launchesAgain(SingleInstance.CLICKED + "intercom:1:" + server + "#den");
        user.launchesAgain(SingleInstance.CLICKED + "intercom:1:" + server + "#trap");
        user.seesWords("It leads into den");
        awaitCommands();
        assertThat(me.state().currentRoom()).isEmpty();
        user.click("Follow");
        user.sees("Waiting for others");
        assertThat(me.state().currentRoom().orElseThrow().name()).isEqualTo("den");
    }

    @Test
    void startedForATrayThatNeverComesTheWindowShows() {
        openWindow(settings -> settings, Frame::openInTray);
        assertThat(User.read(user.stage::isShowing)).isFalse();
        user.sees("Ready to call");
    }

    @Test
    void theLoginSwitchIsOnOnlyWhileItsFileIsThere() throws IOException {
        Path entry = folder.resolve(".config/autostart/intercom.desktop");
        openWindow();
        user.click("Settings");
        CheckBox toggle = (CheckBox) user.control("Start at login");
        user.click(toggle);
        user.seesWords("has no launcher");
        assertThat(User.read(toggle::isSelected)).isFalse();

        Files.createFile(folder.resolve("intercom"));
        user.click(toggle);
        eventually("the switch is on", () -> User.read(toggle::isSelected));
        assertThat(entry).content(UTF_8).contains("--tray");
        user.click(toggle);
        eventually("the switch is off", () -> !User.read(toggle::isSelected));
        assertThat(entry).doesNotExist();
    }

    @Test
    void aMissedCallShowsUntilTheRecentCallsAreInSight() {
        openWindow();
        tray.setPresent(true);
        user.click("Recent");
        user.closeWindow();
        Phone attic = join("attic");
        miss(attic);
        tray.awaitShowing(Look.MISSED, "online as studio; missed a call from attic");
        miss(attic);
        tray.awaitShowing(Look.MISSED, "online as studio; missed 2 calls, the last from attic");
        assertThat(User.read(user.stage::getTitle)).contains("missed 2 calls");

        tray.choose("Open Intercom");
        tray.awaitShowing(Look.READY, "online as studio");
    }

    @Test
    void closingTheWordOfAMissedCallCountsAsSeeingIt() {
        openWindow();
        miss(join("attic"));
        user.sees("Recent · 1 missed");
        user.click("Close");
        tray.awaitShowing(Look.READY, "online as studio");
    }

    @Test
    void theTrayShowsWhileTheTalkKeyIsHeld() {
        openWindow(settings -> settings.withPushToTalk(true));
        callFrom("attic");
        user.robot.press(KeyCode.SPACE);
        tray.awaitShowing(Look.TALKING, "talking, in a call with attic");
        user.robot.release(KeyCode.SPACE);
        tray.awaitShowing(Look.IN_CALL, "in a call with attic");
    }

    @Test
    void theCornerCardNeverCoversHangUp() {
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withSize(1400, 1000)));
        User.act(() -> {
            user.stage.setX(0);
            user.stage.setY(0);
        });
        Phone attic = join("attic");
        user.turnsToAnotherProgram();
        attic.call("studio");
        user.notificationButton("Accept");
        me.accept();
        Node open = user.notificationButton("Open");
        Node hangUp = user.sees("Hang up");
        assertThat(User.read(() -> {
                    Node card = open.getScene().getRoot();
                    return card.localToScreen(card.getLayoutBounds())
                            .intersects(hangUp.localToScreen(hangUp.getLayoutBounds()));
                }))
                .as("the card covers Hang up")
                .isFalse();

        tray.setPresent(true);
        user.closeWindow();
        Node inTray = user.notificationButton("Open");
        tray.choose("Open Intercom");
        assertThat(User.read(() -> inTray.getScene().getWindow().isShowing())).isFalse();
    }

    private void miss(Phone caller) {
        caller.call("studio");
        awaitCall(me, CallState.Incoming.class);
        caller.hangUp();
        awaitEnd(me, EndReason.MISSED);
    }
}
