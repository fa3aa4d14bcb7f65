package intercom.ui;

import static intercom.Eventually.eventually;
import static javafx.scene.input.KeyCode.SHORTCUT;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.ui.internal.desktop.Tray.Look;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One press is one action. {@code LatinKeysTest} and {@code .ci/cases/desktop.sh} have the other layouts. */
@Tag("slow")
class KeysTest extends WindowFixture {
    @Test
    void aHeldKeyActsOnce() {
        openWindow();
        callFrom("ann");
        user.holdWithControl(KeyCode.M, () -> user.sees("Muted"));
        awaitCommands();
        assertThat(me.state().controls().muted()).isTrue();
        user.keys(SHORTCUT, KeyCode.M);
        user.seesNo("Muted");
    }

    @Test
    void aSecondCallersRingTakesTheKeys() {
        openWindow();
        Phone ann = callFrom("ann");
        Phone bob = ringing(join("bob"));
        user.holdWithControl(KeyCode.E, () -> user.seesNo("is calling you"));
        awaitEnd(bob, EndReason.DECLINED);
        awaitCommands();
        assertThat(me.state().call()).isInstanceOf(CallState.Connected.class);

        ringing(bob);
        user.keys(SHORTCUT, KeyCode.Y);
        awaitEnd(ann, EndReason.PEER_HUNG_UP);
        tray.awaitShowing(Look.IN_CALL, "in a call with bob");

        ringing(ann);
        user.keys(SHORTCUT, KeyCode.SHIFT, KeyCode.Y);
        user.sees("Here · 3");
    }

    @Test
    void theOtherActionsHaveKeys() {
        openWindow();
        callFrom("ann");
        user.keys(SHORTCUT, KeyCode.R);
        user.sees("Recording");
        user.keys(SHORTCUT, KeyCode.R);
        user.seesWords("Saved intercom-ann");
        user.keys(KeyCode.F6);
        user.keys(KeyCode.TAB);
        assertThat(user.focusOwner()).isEqualTo(user.sees("Show folder"));
        user.keys(SHORTCUT, KeyCode.I);
        user.seesWords("Only this computer can reach your server");
        user.keys(SHORTCUT, KeyCode.B);
        user.sees("Do not disturb");
        eventually("callers are turned away", () -> me.settings().doNotDisturb());

        user.keys(SHORTCUT, KeyCode.L);
        user.keys(KeyCode.DOWN);
        user.keys(KeyCode.RIGHT);
        user.seesWords("Answer automatically");
        user.keys(KeyCode.ESCAPE);
        user.keys(SHORTCUT, KeyCode.J);
        user.click("Cancel");
        user.seesNo("Room name");
        User.act(user.stage::requestFocus);
        user.keys(SHORTCUT, KeyCode.W);
        user.sees("Quit Intercom?");
    }

    @Test
    void aStoredKeyOfTheUsersOwnComesBeforeAShortcut() {
        keyboard.forbidden = true;
        openWindow(settings -> settings.withDesktop(settings.desktop().withMuteKey("Ctrl+B")));
        callFrom("ann");
        user.keys(SHORTCUT, KeyCode.B);
        user.sees("Muted");
        assertThat(me.settings().doNotDisturb()).isFalse();
    }

    private Phone ringing(Phone caller) {
        caller.call("studio");
        user.sees(caller.state().presence().name() + " is calling you");
        return caller;
    }
}
