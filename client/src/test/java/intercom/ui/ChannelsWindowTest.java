package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.audio.Melody;
import intercom.call.Phone;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Which;
import intercom.net.CallState;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.ui.internal.desktop.Tray.Look;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.collections.SetChangeListener;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The user is in the room stage with Ann, and then in the room cameras with Bob. */
@Tag("slow")
class ChannelsWindowTest extends PanelFixture {
    private Phone ann;
    private Phone bob;

    @BeforeEach
    void joinTwoRooms() {
        openWindow(settings -> settings.withSound(
                settings.sound().withInput(FakeSoundSystem.CARD).withEchoCancel(false)));
        ann = person("ann");
        bob = person("bob");
        ann.joinRoom(RoomRequest.named("stage"));
        bob.joinRoom(RoomRequest.named("cameras"));
        user.sees("Join cameras");
        user.click("Join stage");
        awaitMember(me, "ann", Room.Standing.CONNECTED);
        user.click("Add people");
        user.click("Join cameras");
        awaitMember(me, "bob", Room.Standing.CONNECTED);
        user.sees("Talk to stage. Latched; tap to stop");
        user.sees("Talk to cameras. Hold, or tap to latch");
    }

    @Test
    void aKeyTalksWhileHeldLatchesAtATapAndLetsGoWithTheFocus() {
        awaitHearingMe(ann, true);
        tapWithSpace(key("Talk to stage"));
        awaitHearingMe(ann, false);

        pressWithMouse(key("Talk to cameras"));
        awaitHearingMe(bob, true);
        assertThat(ann.levelOf("studio")).isLessThan(0.01);
        releaseMouse();
        awaitHearingMe(bob, false);

        pressWithMouse(key("Talk to cameras"));
        user.sees("Talk to cameras. Talking");
        user.turnsToAnotherProgram();
        user.sees("Talk to cameras. Hold, or tap to latch");
        awaitHearingMe(bob, false);
        releaseMouse();
        User.act(user.stage::requestFocus);

        tapWithSpace(key("Talk to cameras"));
        user.sees("Talk to cameras. Latched; tap to stop");
        awaitHearingMe(bob, true);
        user.click("Mute");
        user.sees("Talk to cameras. On, but you are muted");
    }

    @Test
    void aKeyForEveryProgramTalksToItsRoomAndHasNoSecondJob() {
        pickKey("Room cameras", KeyCode.F9);
        pickKey("Announce", KeyCode.F9);
        user.sees("F9 already has a job in Intercom.");
        user.keys(KeyCode.ESCAPE);
        eventually("the hook runs", keyboard::isOn);
        user.turnsToAnotherProgram();

        keyboard.press("F9");
        awaitHearingMe(bob, true);
        tray.awaitShowing(Look.TALKING, "in room cameras; Your talk key is on for stage. You only listen to cameras.");
        user.robot.sleep(400);
        keyboard.release("F9");
        awaitHearingMe(bob, false);

        user.click("Leave cameras");
        eventually("the hook has stopped", () -> !keyboard.isOn());
        awaitHearingMe(ann, true);
    }

    @Test
    void oneMemberIsTalkedToAloneAndRepliedTo() {
        awaitHearingMe(ann, true);
        pressWithMouse(user.control("Hold to talk to bob alone"));
        awaitHearingMe(bob, true);
        awaitHearingMe(ann, false);
        releaseMouse();
        awaitHearingMe(ann, true);
        awaitHearingMe(bob, false);

        ask(bob, new Command.TalkAside("studio"));
        user.sees("Speaking: bob (to you alone)");
        ask(bob, new Command.EndAside());
        user.sees("Hold to reply to bob");
        user.robot.press(KeyCode.CONTROL, KeyCode.U);
        awaitHearingMe(bob, true);
        awaitHearingMe(ann, false);
        user.robot.release(KeyCode.U, KeyCode.CONTROL);
        awaitHearingMe(bob, false);
    }

    @Test
    void theChosenRoomIsShownAndTakesWhoeverIsAdded() {
        ann.play(Melody.tune());
        user.sees("Speaking: ann");
        User.act(user.control("Level of stage")::requestFocus);
        user.keys(KeyCode.LEFT);
        awaitGroup(me, "stage", "is turned down", group -> group.level() == 0.95);

        user.click("Show stage, with its members and graphs");
        user.sees("Room stage");
        user.sees("Your talk key is on for stage. You only listen to cameras.");
        assertThat(User.read(() -> User.visibleNodes()
                        .anyMatch(node ->
                                node instanceof Label label && label.getText().contains("Left: bob"))))
                .isFalse();
        Phone cyd = person("cyd");
        user.keys(KeyCode.SHORTCUT, KeyCode.L);
        user.click("Add cyd");
        awaitCall(cyd, CallState.Incoming.class);
        cyd.accept();
        awaitMember(ann, "cyd", Room.Standing.CONNECTED);

        user.keys(KeyCode.SHORTCUT, KeyCode.Q);
        user.sees("This leaves the rooms stage, cameras.");
    }

    @Test
    void rolesShowAndARefusedRoomLeavesTheOthers() {
        ask(ann, new Command.JoinBeside(RoomKey.of(new RoomRequest("show", "sesame", false)), Role.FEED, true));
        awaitGroup(ann, "show", "is open", GroupView::underWay);
        user.click("Join a room…");
        user.type("Room name", "show");
        user.enter("Room password", "barley");
        user.seesWords("password for");

        user.click("Join a room…");
        user.type("Room name", "show");
        user.click("Listen only");
        user.enter("Room password", "sesame");
        user.sees("ann · feed");
        assertThat(User.read(user.sees("Talk to show. You only listen here")::isDisabled))
                .isTrue();
        awaitGroup(ann, "show", "has a listener", group -> group.roleOf("studio") == Role.LISTENER);
        assertThat(groupsOf(me)).extracting(GroupView::name).containsExactly("stage", "cameras", "show");
    }

    @Test
    void textStaysTextAndACallLightFlashes() {
        user.keys(KeyCode.SHORTCUT, KeyCode.T);
        assertThat(user.focusOwner()).isEqualTo(user.control("Text to send"));
        user.choose("Send text to", "cameras");
        user.enter("Text to send", "x".repeat(201));
        user.sees("A message can have at most 200 characters.");
        String kept = User.read(((TextField) user.control("Text to send"))::getText);
        assertThat(kept).hasSize(201);
        user.enter("Text to send", "Ready two");
        awaitNews(bob, "studio: Ready two");
        user.sees("You to cameras: Ready two");
        assertThat(newsOf(ann)).noneMatch(words -> words.contains("Ready two"));

        ask(ann, new Command.Say(Which.ALL, "<b>_go_</b> %s"));
        user.sees("ann in stage: <b>_go_</b> %s");
        user.click("Flash the call light in stage");
        awaitNews(ann, "call light from studio in stage");

        Node stage = User.read(key("Talk to stage")::getParent);
        List<Long> litNanos = new CopyOnWriteArrayList<>();
        User.act(() -> stage.getPseudoClassStates().addListener((SetChangeListener<PseudoClass>) change -> {
            if (PseudoClass.getPseudoClass("lit").equals(change.getElementAdded())) {
                litNanos.add(System.nanoTime());
            }
        }));
        for (int light = 0; light < 3; light++) {
            ask(ann, new Command.CallLight(Which.ALL));
        }
        user.sees("Call light from ann in stage");
        eventually("it has flashed three times", () -> litNanos.size() >= 3);
        assertThat(Duration.ofNanos(litNanos.get(2) - litNanos.get(0))).isGreaterThan(Duration.ofSeconds(1));

        user.click("Close the talk panel");
        ask(bob, new Command.Say(Which.ALL, "Lens cap"));
        user.sees("bob in cameras: Lens cap");
    }
}
