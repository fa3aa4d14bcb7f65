package intercom.ui;

import static intercom.Eventually.eventually;
import static javafx.scene.input.KeyCode.E;
import static javafx.scene.input.KeyCode.LEFT;
import static javafx.scene.input.KeyCode.M;
import static javafx.scene.input.KeyCode.SHORTCUT;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Melody;
import intercom.call.MemberMix;
import intercom.call.Phone;
import intercom.call.Room;
import intercom.call.Room.Standing;
import intercom.media.Impairment;
import intercom.net.CallState;
import intercom.net.RoomRequest;
import intercom.ui.internal.desktop.Tray.Look;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class RoomWindowTest extends WindowFixture {
    private static final RoomRequest KITCHEN = RoomRequest.named("kitchen");

    @Test
    void joinAListedRoomAndTurnOneMemberDown() {
        openWindow();
        Phone ann = inKitchen("ann");
        Phone bob = inKitchen("bob");
        user.sees("ann, Busy");
        user.seesWords("Room of 2 · ann, bob");
        user.click("Join kitchen");
        awaitMember(me, "ann", Standing.CONNECTED);
        awaitMember(me, "bob", Standing.CONNECTED);
        user.sees("Here · 3");
        bob.play(Melody.tune());
        user.sees("bob, speaking");

        User.act(user.control("Volume of bob")::requestFocus);
        user.keys(LEFT);
        user.sees("Volume of bob, 95%");
        User.act(user.control("Pan of bob")::requestFocus);
        user.keys(LEFT);
        user.sees("Pan of bob, 25% left");
        user.click("Mute bob for me");
        user.sees("bob, muted for you");
        assertThat(member("bob").mix()).isEqualTo(new MemberMix(0.95, -0.25, true));
        assertThat(member("ann").mix()).isEqualTo(MemberMix.PLAIN);

        for (String name : new String[] {"bob", "ann"}) {
            user.click("Show the graphs of " + name);
            user.sees("Safety code " + member(name).conversation().orElseThrow().safetyCode());
            assertThat(user.textOf("#shown-member")).isEqualTo(name);
        }
        ann.hangUp();
        user.sees("Left: ann.");
        assertThat(user.textOf("#shown-member")).isEqualTo("bob");
        user.click("Hang up");
        user.sees("Join again");
    }

    @Test
    void aLossyLinkIsFlaggedAndNamedWhileAnotherMemberIsPicked() {
        openWindow();
        Phone ann = inKitchen("ann");
        Phone bob = inKitchen("bob");
        user.click("Join kitchen");
        awaitMember(me, "bob", Standing.CONNECTED);
        user.click("Show the graphs of ann");
        ann.play(Melody.tune());
        bob.play(Melody.tune());
        user.sees("Link to bob: good");

        bob.impair(Impairment.NONE.withLossPercent(25));
        user.seesWords("% lost");
        user.seesNo("Link to bob: good");
        user.sees("Link to ann: good");
        user.seesWords("The worst link is to bob. ");
        assertThat(user.textOf("#shown-member")).isEqualTo("ann");
    }

    @Test
    void anEmptyRoomCountsAsACallEverywhere() {
        openWindow();
        awaitOnline(me);
        user.click("Join or open a room…");
        user.type("Room name", "den");
        user.click("Unlisted");
        user.enter("Room password", "sesame");
        user.sees("Waiting for others");
        Room den = me.state().currentRoom().orElseThrow();
        assertThat(den.locked()).isTrue();
        assertThat(den.listed()).isFalse();
        assertThat(User.read(user.stage::getTitle)).startsWith("Room den");
        tray.awaitShowing(Look.IN_CALL, "in room den");
        user.click("Sound");
        assertThat(User.read(user.sees("Measure the delay")::isDisabled)).isTrue();
        user.keys(SHORTCUT, M);
        tray.awaitShowing(Look.MUTED, "muted, in room den");
        user.closeWindow();
        user.sees("This leaves room den.");
        user.click("Stay");
        user.click("People");
        user.keys(SHORTCUT, E);
        user.sees("Ready to call");
    }

    @Test
    void aRefusalIsExplainedAndCanBeMended() {
        openWindow();
        join("ann").joinRoom(new RoomRequest("den", "sesame", false));
        user.click("Join den");
        user.enter("Room password", "barley");
        user.sees("Could not join");
        assertThat(user.textOf("#outcome")).contains("password");
        user.click("Try again");
        user.enter("Room password", "sesame");
        user.sees("ann, quiet");
    }

    @Test
    void somebodyIsAddedToACallAndShownWhileRinging() {
        openWindow();
        callFrom("ann");
        Phone bob = join("bob");
        user.click("Add bob");
        user.sees("bob, ringing");
        awaitCall(bob, CallState.Incoming.class);
        bob.accept();
        user.sees("Here now: bob.");
        tray.awaitShowing(Look.IN_CALL, "in a call with ann, bob");
        user.click("Compact view");
        user.sees("ann, quiet");
        user.sees("bob, quiet");
    }

    @Test
    void anInvitationSaysWhereItLeadsAndTheRoomIsRecordedWithTracks() throws IOException {
        openWindow();
        inKitchen("ann").addPerson("studio");
        user.sees("invites you into room kitchen");
        user.click("Accept");
        user.click("Record a track for each");
        user.click("Record");
        user.seesWords("of the delay");
        user.click("Recording");
        user.seesWords("Saved intercom-kitchen");
        try (Stream<Path> files = Files.list(folder.resolve("recordings"))) {
            assertThat(files.map(Path::toString)).hasSize(3).anyMatch(name -> name.endsWith("(ann).wav"));
        }
    }

    @Test
    void aMemberWithANewKeyIsNamedAndHearsNothingUntilTheUserDecides() {
        openWindow();
        Phone ann = inKitchen("ann");
        inKitchen("bob");
        me.updateContacts(contacts -> contacts.withKey("bob", ann.ownKey()));
        user.click("Join kitchen");
        user.seesWords("The name bob has a new key, so they cannot hear you yet");
        user.sees("bob, new key");
        awaitMember(me, "ann", Standing.CONNECTED);
        user.click("Talk this once");
        awaitMember(me, "bob", Standing.CONNECTED);
        user.seesNo("cannot hear you yet");
        user.click("Trust this key");
        user.seesNo("has a new key");
    }

    private Phone inKitchen(String name) {
        Phone phone = join(name);
        phone.joinRoom(KITCHEN);
        eventually(
                name + " is in the kitchen",
                () -> me.state().presence().roster().rooms().stream()
                        .anyMatch(room -> room.members().contains(name)));
        return phone;
    }

    private Room.Member member(String name) {
        return me.state().currentRoom().flatMap(room -> room.member(name)).orElseThrow();
    }
}
