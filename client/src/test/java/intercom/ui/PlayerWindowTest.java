package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.audio.MadeUpSpeech;
import intercom.audio.Signals;
import intercom.audio.Sound;
import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.internal.control.PlayerState;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PlayerWindowTest extends WindowFixture {
    @Test
    void aTrackIsHeardAtBothEndsWhileMutedAndIsRecordedBesideTheMix() throws IOException {
        openWindow();
        Phone attic = callFrom("attic");
        user.click("Mute");
        user.click("Record");
        playNoise("scales.wav");
        user.sees("scales.wav");
        eventually("both hear it", () -> attic.level(Direction.OUTPUT) > 0.1 && me.level(Direction.OUTPUT) > 0.1);
        user.click("Pause the track");
        eventually("attic hears nothing", () -> attic.level(Direction.OUTPUT) < 0.001);
        user.keys(KeyCode.SHORTCUT, KeyCode.P);
        eventually("attic hears it again", () -> attic.level(Direction.OUTPUT) > 0.1);

        Path mix = me.state().controls().recording().orElseThrow();
        user.click("Hang up");
        user.seesNo("scales.wav");
        assertThat(Path.of(mix.toString().replace(".wav", " (backing track).wav")))
                .isNotEmptyFile();
    }

    @Test
    void everyControlFitsANarrowWindowAndIsWorkedFromTheKeyboard() throws IOException {
        openWindow();
        User.act(() -> user.stage.setWidth(960));
        callFrom("attic");
        playNoise("A name that is far too long for the line that it is shown in.wav");
        user.click("Pause the track");
        for (String name : List.of("Play the track", "Position", "Loop the track", "Track level", "Close the track")) {
            Node control = user.control(name);
            Bounds bounds = User.read(() -> control.localToScene(control.getLayoutBounds()));
            assertThat(bounds.getMaxX()).as(name).isLessThanOrEqualTo(960);
            assertThat(bounds.getWidth()).as(name).isGreaterThan(24);
        }

        user.keys(KeyCode.TAB);
        user.keys(KeyCode.HOME);
        user.sees("Position, 0:00 of 2:00");
        user.keys(KeyCode.RIGHT);
        user.keys(KeyCode.RIGHT);
        user.sees("Position, 0:10 of 2:00");
        user.keys(KeyCode.TAB);
        user.keys(KeyCode.SPACE);
        user.keys(KeyCode.TAB);
        user.keys(KeyCode.LEFT);
        user.sees("Track level, 95%");
        PlayerState state = me.control().player().orElseThrow();
        assertThat(List.of(state.seconds(), state.looping(), state.paused())).containsExactly(10.0, true, true);
        user.keys(KeyCode.TAB);
        user.keys(KeyCode.SPACE);
        user.seesNo("Position, ");
    }

    @Test
    void anMp3PlaysToItsEndAndADamagedOggIsRefusedInWords() throws IOException {
        openWindow();
        callFrom("attic");
        fileToOpen = Files.write(folder.resolve("tones.mp3"), fixture("stereo.mp3"));
        chooseFile();
        user.sees("tones.mp3");
        user.sees("Play the track");

        fileToOpen = Files.write(folder.resolve("torn.ogg"), Arrays.copyOf(fixture("stereo.ogg"), 1000));
        chooseFile();
        user.seesWords("torn.ogg is damaged");
        user.sees("tones.mp3");
    }

    @Test
    void aTrackAndTheBuiltInTuneTakeEachOthersPlace() throws IOException {
        openWindow();
        callFrom("attic");
        playNoise("scales.wav");
        user.sees("scales.wav");
        user.click("Play");
        user.click("The built-in tune");
        user.seesNo("scales.wav");
        eventually("the tune plays", () -> me.state().controls().playing());
        playNoise("scales.wav");
        user.click("Pause the track");
        eventually("nothing plays", () -> !me.state().controls().playing());
    }

    @Test
    void hearingMyselfIsOffAtFirstAndCanBeTriedBeforeACall() {
        openWindow(settings -> settings.withSound(SoundSettings.DEFAULT));
        user.click("Check your sound");
        user.sees("Microphone level: 12 of 15");
        assertThat(card.loudFramesPlayed).hasValue(0);
        user.seesNo("My own level");

        user.click("Hear myself");
        eventually("the microphone is played", () -> card.loudFramesPlayed.get() > Sound.RATE / 10);
        user.click("My own level");
        user.keys(KeyCode.HOME);
        user.sees("My own level, 5%");
        user.click("Hear myself");
        eventually("the loudspeaker is closed", () -> card.openLines.get() == 1);
        user.click("Hear myself");
        user.sees("My own level, 5%");
    }

    private void playNoise(String name) throws IOException {
        fileToOpen = MadeUpSpeech.write(folder.resolve(name), Signals.noise(20, -20), 8000);
        chooseFile();
    }

    private void chooseFile() {
        user.click("Play");
        user.click("A sound file…");
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream bytes = PlayerWindowTest.class.getResourceAsStream("/intercom/audio/file/" + name)) {
            return bytes.readAllBytes();
        }
    }
}
