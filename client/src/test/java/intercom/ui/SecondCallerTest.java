package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Phone;
import intercom.call.Room.Standing;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.ui.internal.desktop.Tray.Look;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The user is talking to Ann when Bob calls. */
@Tag("slow")
class SecondCallerTest extends WindowFixture {
    private Phone ann;
    private Phone bob;

    @BeforeEach
    void beCalledTwice() {
        openWindow();
        ann = callFrom("ann");
        bob = join("bob");
        bob.call("studio");
        user.sees("bob is calling you");
    }

    @Test
    void decliningLeavesTheFirstCallAlone() {
        tray.awaitShowing(Look.IN_CALL, "in a call with ann; bob is calling");
        user.click("Decline");
        awaitEnd(bob, EndReason.DECLINED);
        user.seesNo("is calling you");
        assertThat(ann.state().call()).isInstanceOf(CallState.Connected.class);
    }

    @Test
    void switchingEndsTheFirstCall() {
        user.click("Switch");
        awaitEnd(ann, EndReason.PEER_HUNG_UP);
        awaitCall(bob, CallState.Connected.class);
        tray.awaitShowing(Look.IN_CALL, "in a call with bob");
    }

    @Test
    void addingInTheCompactViewMakesACallOfThree() {
        user.click("Compact view");
        eventually("the window is small", () -> User.read(user.stage::getWidth) < 400);
        user.click("Add");
        awaitMember(ann, "bob", Standing.CONNECTED);
        user.sees("bob, quiet");
        user.sees("ann, quiet");
    }

    @Test
    void behindAnotherProgramTheCornerCardOffersTheSameChoices() {
        user.turnsToAnotherProgram();
        user.notificationButton("Decline");
        user.notificationButton("Switch");
        user.click(user.notificationButton("Add"));
        awaitMember(bob, "ann", Standing.CONNECTED);
        user.sees("Here · 3");
    }
}
