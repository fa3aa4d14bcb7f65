package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.FakeSoundSystem;
import intercom.audio.InputChannels;
import intercom.audio.MadeUpSpeech;
import intercom.audio.Recorder;
import intercom.audio.SoundBackend;
import intercom.audio.SoundSettings;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.WavWriter;
import intercom.call.Measuring;
import intercom.call.Phone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SoundTest extends WindowFixture {
    @Test
    void devicesCanBeTriedBeforeCallingAndCloseAgainWithThePage() {
        openWindow();
        user.click("Check your sound");
        user.click("Headphones");
        user.choose("Input", FakeSoundSystem.CARD);
        user.choose("Output", "System default");
        user.choose("Channels", "Mix");
        // The card's tone is 12 dB below full scale.
        user.sees("Microphone level: 12 of 15");
        user.click("Play a test sound");
        eventually("the test sound plays", () -> card.loudFramesPlayed.get() > 0);
        user.click("Volume");
        user.keys(KeyCode.LEFT);

        assertThat(me.settings().sound())
                .isEqualTo(new SoundSettings(FakeSoundSystem.CARD, "default", InputChannels.MIX, false, false, 0.95));
        user.click("People");
        eventually("no device stays open", () -> card.openLines.get() == 0);
    }

    @Test
    void theDevicesAreMeasuredAndAnotherSoundSystemIsChosen() {
        card.cableFrames = 14_400;
        openWindow(settings -> settings.withSound(SoundSettings.DEFAULT.withInput(FakeSoundSystem.CARD)));
        user.click("Check your sound");
        Measuring.untilSteady(me, () -> user.click("Measure the delay"));
        user.seesWords("from the loudspeaker back to the microphone");

        user.enter("Outputs of a larger interface", "3,4");
        user.choose("Sound system", "JACK");
        user.click("Wire JACK's ports");
        assertThat(me.settings().sound())
                .isEqualTo(SoundSettings.DEFAULT
                        .withBackend(SoundBackend.JACK)
                        .withJackConnect(false)
                        .withOutputChannels(new ChannelChoice(3, 4)));
    }

    @Test
    void withNoDevicesTheWindowSaysSoAndTheCallRuns() {
        card.plugged = false;
        openWindow(settings -> settings.withSound(SoundSettings.DEFAULT.withEchoCancel(false)));
        callEcho();
        user.seesWords("of the delay, in stream mode");
        if (user.textOf("Next message").equals("2 of 2")) {
            user.click("Next message");
        }
        user.seesWords("No microphone was found");
        user.click("Dismiss");
        user.seesWords("No loudspeaker was found");
        user.seesNo("Next message");
        card.plugged = true;
        user.seesNo("No loudspeaker was found");
        user.sees("Their level: 12 of 15");
    }

    @Test
    void aFilePlaysIntoTheCallAndARecordingIsAnnounced() throws IOException {
        openWindow();
        Phone attic = callFrom("attic");
        user.click("Record");
        eventually("attic is told", () -> conversation(attic).peerStatus().recording());
        attic.record(folder.resolve("theirs.wav"), Recorder.Sides.BOTH);
        user.sees("The other side is recording this call.");

        fileToOpen = folder.resolve("hum.wav");
        try (WavWriter wav = new WavWriter(fileToOpen, 8000, 1)) {
            short[] hum = new short[2 * 8000 * 30];
            for (int i = 0; i < hum.length; i++) {
                hum[i] = (short) (16_000 * Math.sin(i / 20.0));
            }
            wav.write(hum, hum.length / 2);
        }
        playFile();
        eventually("attic hears the file", () -> attic.level(Direction.OUTPUT) > 0.3);
        Path recorded = me.state().controls().recording().orElseThrow();
        user.click("Recording");
        user.sees("Record");
        try (AudioReader recording = AudioFile.open(recorded)) {
            assertThat(recording.frames().orElseThrow()).isPositive();
        }

        fileToOpen = Files.writeString(folder.resolve("notes.txt"), "This is not a sound file.");
        playFile();
        user.seesWords("notes.txt");
    }

    @Test
    void oneClickRecordsIntoTheChosenFolderAndHangingUpSaysWhereForAWhile() {
        openWindow();
        fileToOpen = folder.resolve("my calls");
        user.click("Settings");
        user.click("Change folder…");
        user.sees("Record saves into " + fileToOpen);
        callFrom("attic");
        user.click("Record");
        user.sees("Recording");
        Path recorded = me.state().controls().recording().orElseThrow();
        user.click("Hang up");
        user.sees("Saved " + recorded.getFileName() + " in " + fileToOpen + ".");
        user.sees("Call again");
        assertThat(recorded).hasParentRaw(fileToOpen).isNotEmptyFile();
        user.click("People");
        user.click("Show folder");
        eventually("the folder is shown", () -> fileToOpen.equals(revealed));
        user.seesNo("Saved ");
    }

    @Test
    void aRecordingThatCannotBeWrittenIsNotCalledSaved() throws IOException {
        Files.writeString(folder.resolve("recordings"), "A file where the folder should be.");
        openWindow();
        callFrom("attic");
        user.click("Record");
        user.seesWords("Cannot write " + folder.resolve("recordings"));
        user.sees("Record");
        assertThat(User.read(() -> user.stage.getScene().lookup(".leaf")))
                .as("a second message")
                .isNull();
    }

    @Test
    void gainMovesTheMeterAndTheGateSilencesASteadyHum() {
        card.amplitude = 300;
        openWindowWithMicrophone();
        user.click("Check your sound");
        user.sees("Microphone level: 5 of 15");
        user.click("Send only while I speak");
        user.sees("Microphone level: 0 of 15");
        card.amplitude = 8000;
        user.sees("Microphone level: 12 of 15");
        user.click("Gain");
        user.keys(KeyCode.END);
        user.sees("Gain, +20 dB");
        user.sees("Microphone level: 15 of 15");
    }

    @Test
    void theEchoThatIsRemovedIsShownAndALoudspeakerThatClipsIsPointedOut() throws IOException {
        card.cableFrames = 4800;
        openWindow(settings -> settings.withSound(SoundSettings.DEFAULT));
        Phone attic = callFrom("attic");
        user.seesNo("dB down");
        attic.playFile(MadeUpSpeech.write(folder.resolve("talk.wav"), MadeUpSpeech.of(2, 60, -22), 48_000));
        user.seesWords("dB down");
        user.seesNo("overloads the microphone");
        attic.playFile(MadeUpSpeech.write(folder.resolve("loud.wav"), MadeUpSpeech.of(2, 60, -12), 48_000));
        me.update(settings -> settings.withSound(settings.sound().withVolume(2)));
        user.seesWords("overloads the microphone");
    }

    @Test
    void automaticGainIsASwitch() {
        openWindow();
        user.click("Check your sound");
        user.click("Automatic gain");
        eventually("it is on", () -> me.settings().sound().autoGain());
    }

    @Test
    void talkingWhileMutedIsPointedOutAlsoInAnotherProgram() {
        openWindowWithMicrophone();
        callFrom("attic");
        user.click("Mute");
        user.sees("You are talking, but you are muted.");
        user.click("Muted");
        user.seesNo("You are talking");

        user.turnsToAnotherProgram();
        me.mute(true);
        user.click(user.notificationButton("Unmute"));
        eventually("the mute is off", () -> !me.state().controls().muted());
    }

    private void playFile() {
        user.click("Play");
        user.click("A sound file…");
    }
}
