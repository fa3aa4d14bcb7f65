package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.call.Phone;
import intercom.call.internal.control.Command;
import intercom.net.CallState;
import intercom.settings.AddressBook;
import intercom.settings.Routine;
import intercom.ui.internal.desktop.Tray.Look;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class AnnouncingWindowTest extends PanelFixture {
    @Test
    void aHeldButtonReachesEverybodyDespiteASearchAndSaysWhoPlayedIt() {
        openWindowWithMicrophone();
        Phone kitchen = station("kitchen", new FakeSoundSystem());
        station("attic", new FakeSoundSystem());
        person("study").update(settings -> settings.withDoNotDisturb(true));
        user.sees("study, Online");
        user.type("#name-to-call", "kit");
        eventually(
                "the roster is narrowed",
                () -> me.state().presence().roster().names().equals(List.of("kitchen")));
        user.click("Panel");

        pressWithMouse(key("Hold to announce"));
        user.seesWords("Speak now, to everybody.");
        awaitHearingMe(kitchen, true);
        releaseMouse();

        user.sees("Played by 2 of 3.");
        user.seesWords("study did not play it: ");
        assertThat(User.read(() -> ((Label) user.stage.getScene().lookup(".played")).getText()))
                .contains("kitchen", "attic");
        eventually("the microphone is shut", () -> card.openLines.get() == 0);
    }

    @Test
    void aSavedSetIsMadeUsedFromTheKeyboardChangedAndDeleted() {
        openWindowWithMicrophone();
        Phone kitchen = station("kitchen", new FakeSoundSystem());
        Phone attic = station("attic", new FakeSoundSystem());
        user.sees("attic, Online");
        user.sees("kitchen, Online");
        openPanel();
        user.click("New set of people");
        user.enter("Name of the set", "Down_stairs");
        user.sees("A set holds from 1 to 32 people.");
        user.click("kitchen");
        user.enter("Somebody who is not listed", "cellar");
        user.click("Save");
        user.seesNo("Name of the set");

        User.act(user.stage::requestFocus);
        user.robot.press(KeyCode.CONTROL, KeyCode.N);
        user.seesWords("Speak now, to Down_stairs.");
        awaitHearingMe(kitchen, true);
        user.turnsToAnotherProgram();
        user.sees("Played by 1 of 2.");
        user.robot.release(KeyCode.N, KeyCode.CONTROL);
        user.seesWords("cellar did not play it");
        assertThat(newsOf(attic)).isEmpty();

        User.act(user.stage::requestFocus);
        user.click("Edit this set");
        user.click("cellar");
        user.enter("Name of the set", "Cooks");
        eventually(
                "the set is changed",
                () -> routine().sets().equals(List.of(new Routine.SavedSet("Cooks", List.of("kitchen")))));
        user.click("Edit this set");
        user.click("Delete the set");
        eventually("the set is gone", () -> routine().equals(Routine.NONE));
    }

    @Test
    void aStrangerIsAskedAboutFromTheTrayAndCanBeCalledBackAfterwards() {
        openWindowWithMicrophone();
        Phone ann = station("ann", new FakeSoundSystem());
        tray.setPresent(true);
        user.closeWindow();
        ask(ann, new Command.Announce(List.of("studio")));
        tray.awaitShowing(Look.RINGING, "ann has an announcement; online as studio");
        user.click(user.notificationButton("Play it"));
        user.seesWords("ann is making an announcement.");
        eventually("ann is heard", () -> me.levelOf("ann") > 0.01);
        assertThat(card.openLines).hasValue(0);
        ask(ann, new Command.EndAnnouncement());
        awaitNews(ann, "studio played it");

        tray.choose("Open Intercom");
        user.seesWords("ann made an announcement at ");
        user.click("Call back");
        awaitCall(ann, CallState.Connected.class);
        user.seesNo("made an announcement");
    }

    @Test
    void theKeyThatDeclinesAnAnnouncementLeavesTheCallAlone() {
        openWindow();
        Phone bob = callFrom("bob");
        Phone ann = person("ann");
        ask(ann, new Command.Announce(List.of("studio")));
        user.sees("Play it");
        user.keys(KeyCode.SHORTCUT, KeyCode.E);
        eventually(
                "ann is told",
                () -> newsOf(ann).stream().anyMatch(words -> words.startsWith("studio did not play it")));
        user.seesNo("Play it");
        assertThat(bob.state().call()).isInstanceOf(CallState.Connected.class);
    }

    private Routine routine() {
        return me.control()
                .routines()
                .on(AddressBook.label(me.state().presence().server()));
    }
}
