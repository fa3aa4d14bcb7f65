package intercom.ui;

import static intercom.Eventually.eventually;
import static javafx.scene.input.KeyCode.DOWN;
import static javafx.scene.input.KeyCode.E;
import static javafx.scene.input.KeyCode.ENTER;
import static javafx.scene.input.KeyCode.L;
import static javafx.scene.input.KeyCode.M;
import static javafx.scene.input.KeyCode.SHORTCUT;
import static javafx.scene.input.KeyCode.SPACE;
import static javafx.scene.input.KeyCode.Y;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Phone;
import intercom.call.stats.Mark;
import intercom.codec.Rate;
import intercom.net.CallState;
import intercom.net.EndReason;
import javafx.scene.Node;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CallingTest extends WindowFixture {
    @Test
    @Tag("slow")
    void callByNameThenMoveTheSliderAndThePeersReceivedRateFollows() {
        openWindow();
        Phone attic = join("Attic");
        user.sees("Attic, Online");
        user.click("#name-to-call");
        user.robot.write(" attic", 0).push(ENTER);
        user.sees("Ringing…");
        awaitCall(attic, CallState.Incoming.class);
        attic.accept();
        user.click("Play");
        user.click("The built-in tune");
        awaitReceivedRate(attic, 192);

        Node slider = user.control("Bitrate");
        user.pointAt(User.read(() -> slider.lookup(".thumb")));
        user.robot.drag().dropBy(-User.read(slider::getLayoutBounds).getWidth() / 3, 0);
        int chosenKbps = ((Rate.Bitrate) me.settings().media().codec().rate()).kbps();
        assertThat(chosenKbps).isBetween(32, 80);
        awaitReceivedRate(attic, chosenKbps);
        user.sees(chosenKbps + " kbit/s");
        eventually("the wire is shown to cost more", () -> figure("#sent-wire") > figure("#sent-payload") + 40);
        assertThat(conversation(me).timeline().last(600).marks())
                .extracting(Mark::label)
                .endsWith("bitrate " + chosenKbps);

        user.sees("Direct");
        user.sees("Safety code " + conversation(attic).safetyCode());
        user.click("Hang up");
        awaitCall(attic, CallState.Ended.class);
        user.seesWords("The call lasted");
        user.click("Close");
        user.sees("Ready to call");
    }

    @Test
    void aWholeCallByKeyboardAlone() {
        openWindow();
        Phone attic = join("attic");
        attic.call("studio");
        user.sees("is calling you");
        assertThat(User.read(user.stage::getTitle)).startsWith("Incoming call from attic");
        user.keys(SHORTCUT, E);
        awaitEnd(attic, EndReason.DECLINED);

        attic.call("studio");
        user.sees("Accept");
        user.keys(SHORTCUT, Y);
        user.sees("Hang up");
        awaitCall(attic, CallState.Connected.class);
        user.keys(SHORTCUT, M);
        eventually(
                "attic is told of the mute",
                () -> conversation(attic).peerStatus().muted());
        attic.mute(true);
        user.sees("They are muted");
        user.keys(SHORTCUT, E);
        awaitEnd(attic, EndReason.PEER_HUNG_UP);

        user.sees("Call again");
        user.keys(SHORTCUT, L);
        user.keys(DOWN);
        user.keys(ENTER);
        awaitCall(attic, CallState.Incoming.class);
    }

    @Test
    @Tag("slow")
    void enterCallsTheHighlightedMatchAndAnExactNameComesFirst() {
        openWindow();
        Phone bob = join("bob");
        Phone bobby = join("bobby");
        join("abbot");
        user.sees("Online · 4");
        user.keys(SHORTCUT, L);
        user.robot.write("bo", 0).push(ENTER);
        awaitCall(bob, CallState.Incoming.class);
        bob.decline();
        user.sees("Call declined");

        user.sees("bobby, Online");
        user.type("#name-to-call", "bob");
        user.keys(DOWN);
        user.keys(ENTER);
        awaitCall(bobby, CallState.Incoming.class);
    }

    @Test
    @Tag("slow")
    void pushToTalkEndsOnReleaseAndWhenTheWindowLosesFocus() {
        openWindow(settings -> settings.withPushToTalk(true));
        callFrom("attic");
        user.robot.press(SPACE);
        awaitTalking(true);
        user.robot.release(SPACE);
        awaitTalking(false);

        user.robot.press(SPACE);
        awaitTalking(true);
        user.turnsToAnotherProgram();
        awaitTalking(false);

        assertThat(me.state().call()).isInstanceOf(CallState.Connected.class);
    }

    @Test
    @Tag("slow")
    void missedCallsAreCountedAndCanBeReturned() {
        openWindow();
        Phone attic = join("Кухня");
        attic.call("studio");
        user.sees("Accept");
        attic.hangUp();
        user.sees("Missed call");
        user.click("Do not disturb");
        attic.call("studio");
        awaitEnd(attic, EndReason.DO_NOT_DISTURB);

        user.click("Recent · 2 missed");
        user.seesWords("Кухня, Missed");
        user.sees("Recent");
        user.click("Call Кухня");
        awaitCall(attic, CallState.Incoming.class);
        attic.decline();
        user.sees("Call declined");
        user.enter("#name-to-call", "nobody");
        user.sees("Nobody to call");
        assertThat(user.textOf("#outcome")).contains("nobody");
    }

    @Test
    @Tag("slow")
    void autoAnswerIsTiedToTheKeyAndANewKeyIsWarnedOf() {
        openWindow();
        Phone attic = callFrom("attic");
        attic.hangUp();
        user.click("Settings");
        user.click("Answer attic automatically");
        eventually("attic is trusted", () -> me.state().contacts().get("attic").autoAnswer());
        awaitCall(me, CallState.Ended.class);
        attic.call("studio");
        awaitCall(attic, CallState.Connected.class);
        attic.close();
        eventually(
                "attic has left", () -> !me.state().presence().roster().names().contains("attic"));
        awaitCall(me, CallState.Ended.class);

        join("attic").call("studio");
        user.seesWords("has a new key");
        user.click("Accept");
        user.seesWords("cannot hear you yet");
        user.click("Talk this once");
        user.seesNo("cannot hear you yet");
        assertThat(me.state().withheld()).isFalse();
        user.click("Trust this key");
        user.seesNo("has a new key");
        assertThat(me.state().contacts().get("attic").autoAnswer()).isFalse();
    }

    @Test
    @Tag("slow")
    void keysAreShownTrustedAndForgotten() {
        openWindow();
        user.click("Settings");
        user.seesWords(me.ownKey().hex().substring(0, 8));

        user.type("Name to trust", "door");
        user.enter("Key to trust", "abc");
        user.seesWords("64 hexadecimal digits");
        user.enter("Key to trust", "AB".repeat(32));
        user.seesWords("abababab abababab");
        assertThat(me.state().contacts().get("door").key()).isEqualTo("ab".repeat(32));

        user.click("Forget the key of door");
        user.seesNo("abababab");
    }

    private int figure(String id) {
        return Integer.parseInt("0" + user.textOf(id));
    }

    private static void awaitReceivedRate(Phone phone, int kbps) {
        awaitSample(
                phone,
                kbps + " kbit/s arrive",
                sample -> Math.abs(sample.received().payloadKbps() / kbps - 1) < 0.1);
    }
}
