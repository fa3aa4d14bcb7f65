package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.glass.ui.Application;
import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.ui.internal.desktop.MacRequests;
import intercom.ui.internal.desktop.Tray.Look;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Closing, the tray, notifications and global keys. {@code .ci/cases/desktop.sh} tries them on a real desktop. */
@Tag("slow")
class BackgroundTest extends WindowFixture {
    @Test
    void withNoTrayClosingQuitsAtOnceWhenNothingIsAtStake() {
        openWindow();
        user.closeWindow();
        assertThat(user.hasQuit).isTrue();
    }

    @Test
    void onMacOsTheDockBringsTheWindowBackAndQuitQuitsAlsoFromTheTray() {
        AtomicInteger exits = new AtomicInteger();
        List<MacRequests.Reopen> dock = new CopyOnWriteArrayList<>();
        openWindow(settings -> settings, frame -> {
            frame.open();
            Application.EventHandler usual = Application.GetApplication().getEventHandler();
            closedAfterwards(() -> User.act(() -> Application.GetApplication().setEventHandler(usual)));
            frame.macRequests(exits::incrementAndGet).install(dock::add);
        });
        Runnable askToQuit =
                () -> Application.GetApplication().getEventHandler().handleQuitAction(Application.GetApplication(), 0);
        tray.setPresent(true);
        user.closeWindow();
        user.sees("Intercom is in the tray");
        dock.get(0).invoke(null, null, null, (byte) 0);
        assertThat(User.read(user.stage::isShowing)).isTrue();

        Phone attic = callFrom("attic");
        User.act(askToQuit);
        user.click("Stay");
        assertThat(exits).hasValue(0);
        attic.hangUp();
        tray.awaitShowing(Look.READY, "online as studio");
        user.closeWindow();
        User.act(askToQuit);
        assertThat(user.hasQuit).isTrue();
        assertThat(exits).hasValue(1);
    }

    @Test
    void withNoTrayClosingInACallAsksFirst() {
        openWindow();
        callFrom("attic");
        user.click("Record");
        user.sees("Recording");
        user.closeWindow();
        user.sees("This ends your call with attic. The recording is saved.");
        user.click("Stay");
        user.seesNo("Quit Intercom?");
        assertThat(user.hasQuit).isFalse();
        user.closeWindow();
        user.click("Quit");
        eventually("the app quits", () -> user.hasQuit);
    }

    @Test
    void closingWhileHostingAsksFirstAlsoWithATrayThatIsNotWanted() {
        openWindow(settings -> settings.withAccount(settings.account().withHosting(true)));
        tray.setPresent(true);
        user.sees("Online, hosting");
        user.click("Settings");
        user.click("Close to the tray");
        user.closeWindow();
        user.seesWords("your guests will lose their server");
        assertThat(user.hasQuit).isFalse();
    }

    @Test
    void fromTheTrayOneIsCalledAnswersMutesAndHangsUpWithoutTheWindow() {
        openWindow();
        tray.setPresent(true);
        Phone attic = join("attic");
        tray.awaitShowing(Look.READY, "online as studio");
        user.closeWindow();
        user.sees("Intercom is in the tray");

        attic.call("studio");
        tray.awaitShowing(Look.RINGING, "attic is calling");
        user.click(user.notificationButton("Decline"));
        awaitEnd(attic, EndReason.DECLINED);
        user.seesNo("is calling you");
        attic.call("studio");
        user.click(user.notificationButton("Accept"));
        tray.awaitShowing(Look.IN_CALL, "in a call with attic");
        tray.choose("Mute");
        tray.awaitShowing(Look.MUTED, "muted, in a call with attic");
        awaitCall(attic, CallState.Connected.class);
        tray.choose("Hang up");
        awaitEnd(attic, EndReason.PEER_HUNG_UP);
        assertThat(User.read(user.stage::isShowing)).isFalse();

        tray.choose("Open Intercom");
        user.sees("Call again");
        tray.choose("Quit");
        assertThat(user.hasQuit).isTrue();
    }

    @Test
    void aTrayThatGoesAwayGivesTheWindowBack() {
        openWindow();
        tray.setPresent(true);
        user.closeWindow();
        assertThat(User.read(user.stage::isShowing)).isFalse();
        tray.setPresent(false);
        assertThat(User.read(user.stage::isShowing)).isTrue();
    }

    @Test
    void neitherARingNorAnAutomaticAnswerRestoresTheWindow() {
        openWindow();
        Phone attic = callFrom("attic");
        attic.hangUp();
        user.sees("Call again");
        User.act(() -> user.stage.setIconified(true));
        user.turnsToAnotherProgram();
        attic.call("studio");
        user.notificationButton("Accept");
        attic.hangUp();
        user.seesNo("is calling you");

        me.updateContacts(contacts -> contacts.withAutoAnswer("attic", true));
        eventually("attic is trusted", () -> me.state().contacts().get("attic").autoAnswer());
        attic.call("studio");
        user.sees("You are in a call.");
        assertThat(User.read(user.stage::isIconified)).isTrue();
        assertThat(User.read(user.stage::isFocused)).isFalse();
    }

    @Test
    void pickedKeysWorkInOtherProgramsAndTheHookRunsOnlyWhileOneIsSet() {
        openWindow();
        callFrom("attic");
        user.click("Settings");
        user.click("Mute key");
        user.keys(KeyCode.K);
        user.seesWords("Typing would press K all the time");
        user.keys(KeyCode.CONTROL, KeyCode.E);
        user.sees("Ctrl+E already has a job in Intercom.");
        assertThat(keyboard.isOn()).isFalse();
        user.keys(KeyCode.CONTROL, KeyCode.F8);
        user.click("Push to talk key");
        user.keys(KeyCode.F9);
        user.sees("Hold to talk");
        eventually("the hook runs", keyboard::isOn);

        keyboard.press("Shift+F9");
        awaitTalking(true);
        user.turnsToAnotherProgram();
        keyboard.press("F8");
        keyboard.release("F8");
        keyboard.press("Ctrl+F8");
        user.sees("Muted");
        assertThat(me.state().controls().talking())
                .as("still held after a change of focus")
                .isTrue();
        keyboard.press("Ctrl+F8");
        keyboard.release("F9");
        awaitTalking(false);
        assertThat(me.state().controls().muted()).as("after the key's repeat").isTrue();

        user.click("Clear the Mute key");
        user.click("Clear the Push to talk key");
        eventually("the hook stops", () -> !keyboard.isOn());
    }

    @Test
    void whereTheHookIsForbiddenTheWindowSaysSoAndTheKeysWorkInIt() {
        keyboard.forbidden = true;
        openWindow(settings -> settings.withDesktop(settings.desktop().withMuteKey("F8")));
        user.sees("Your keys work only in this window. This desktop forbids it.");
        callFrom("attic");
        user.keys(KeyCode.F8);
        user.sees("Muted");
    }
}
