package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.call.Phone;
import intercom.call.internal.control.Command;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.settings.Appearance;
import intercom.ui.internal.desktop.Tray.Look;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class MonitorWindowTest extends PanelFixture {
    private final FakeSoundSystem nurseryCard = new FakeSoundSystem();

    @Test
    void aThresholdIsSetAgainstTheMeterAndTalkBackIsHeard() {
        openWindowWithMicrophone();
        nurseryCard.amplitude = 104;
        Phone nursery = station("nursery", nurseryCard);
        monitorFromRow("nursery");
        user.sees("Sound at nursery, -50 dB");
        user.sees("Quiet");
        assertThat(card.openLines).hasValue(0);

        Slider threshold = (Slider) user.control("Threshold of nursery");
        User.act(() -> threshold.adjustValue(threshold.getValue() - 15));
        user.sees("Threshold of nursery, -55 dB");
        user.sees("There is sound");

        pressWithMouse(key("Talk back to nursery"));
        awaitHearingMe(nursery, true);
        releaseMouse();
        eventually("the microphone is shut", () -> card.openLines.get() == 0);

        user.closeWindow();
        user.sees("You will no longer hear nursery, and no alarm will sound.");
        user.click("Stay");
        user.click("Stop monitoring nursery");
        awaitNews(nursery, "studio has stopped listening");
    }

    @Test
    void anAlarmLastsUntilItIsMendedOrAcknowledgedAlsoInTheTray() {
        openWindow();
        Phone nursery = station("nursery", nurseryCard);
        monitorFromRow("nursery");
        tray.awaitShowing(Look.MONITORING, "online as studio; You monitor nursery.");

        nursery.mute(true);
        user.sees("Alarm: you cannot hear nursery. The microphone at nursery is missing, muted or dead.");
        nursery.mute(false);
        user.seesNo("Alarm");

        tray.setPresent(true);
        user.closeWindow();
        nursery.close();
        tray.awaitShowing(Look.ALARM, "alarm for nursery; online as studio; You cannot hear nursery.");
        user.notificationButton("Acknowledge");
        tray.choose("Acknowledge: alarm for nursery");
        tray.awaitShowing(Look.READY, "online as studio; You cannot hear nursery.");
        user.seesNo("Acknowledge");

        station("nursery", nurseryCard);
        tray.awaitShowing(Look.MONITORING, "online as studio; You monitor nursery.");
    }

    @Test
    void whoeverIsMonitoredSeesThatEverywhereAndCanStopItForGood() {
        openWindow(settings -> settings.withSound(settings.sound().withInput(FakeSoundSystem.CARD))
                .withAppearance(Appearance.DEFAULT.withCompact(true)));
        Phone ann = person("ann");
        ask(ann, new Command.Monitor("studio", -40, false));
        user.seesWords("ann wants to monitor you");
        assertThat(card.openLines).hasValue(0);
        user.keys(KeyCode.SHORTCUT, KeyCode.Y);
        user.sees("ann is listening to your microphone.");
        tray.awaitShowing(Look.OVERHEARD, "ann is listening; online as studio");
        awaitHearingMe(ann, true);

        me.updateContacts(contacts -> contacts.withAutoAnswer("ann", true));
        user.sees("ann, Online · auto-answer");
        user.turnsToAnotherProgram();
        user.click(user.notificationButton("Stop"));
        user.sees("ann may not monitor you.");
        awaitGroup(
                ann,
                "studio",
                "declines the next attempt",
                group -> group.members().get(0).call() instanceof CallState.Ended end
                        && end.reason() == EndReason.DECLINED);
        eventually("the microphone is shut", () -> card.openLines.get() == 0);
        tray.awaitShowing(Look.READY, "online as studio");
    }
}
