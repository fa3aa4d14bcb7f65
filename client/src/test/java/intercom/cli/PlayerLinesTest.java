package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import intercom.call.internal.lines.CommandLines;
import intercom.settings.Settings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class PlayerLinesTest {
    @Test
    void eachLineIsAnAction() {
        assertThat(action("play scales in G.mp3")).isEqualTo(new PlayerAction.Open(Path.of("scales in G.mp3")));
        assertThat(action("Play 'a b.ogg'")).isEqualTo(new PlayerAction.Open(Path.of("a b.ogg")));
        assertThat(action("play")).isEqualTo(new PlayerAction.Pause(false));
        assertThat(action("pause")).isEqualTo(new PlayerAction.Pause(true));
        assertThat(action("seek 90")).isEqualTo(new PlayerAction.Seek(90));
        assertThat(action("seek 1:01:30.5")).isEqualTo(new PlayerAction.Seek(3690.5));
        assertThat(action("loop on")).isEqualTo(new PlayerAction.Loop(true));
        assertThat(action("track 40 %")).isEqualTo(new PlayerAction.SetLevel(0.4));
        assertThat(action("track")).isEqualTo(new PlayerAction.Describe());
        assertThat(action("stop")).isEqualTo(new PlayerAction.Close());
    }

    @ParameterizedTest
    @CsvSource({"hear-self 60, 0.6", "hear-self on, 1", "hear-self OFF, 0"})
    void hearingOneselfIsASetting(String line, double level) {
        Settings before =
                Settings.DEFAULT.withMicrophone(Settings.DEFAULT.microphone().withSelfLevel(2));
        Settings after =
                ((Command.ChangeSettings) CommandLines.parse(line)).change().apply(before);
        assertThat(after.microphone().selfLevel()).isEqualTo(level);
    }

    @Test
    void hearingOneselfIsAFlagThatIsOffUnlessGiven() {
        assertThat(CommandLine.populateCommand(new SoundOptions()).microphone().selfLevel())
                .isZero();
        assertThat(CommandLine.populateCommand(new SoundOptions(), "--hear-self", "60")
                        .microphone()
                        .selfLevel())
                .isEqualTo(0.6);
    }

    @ParameterizedTest
    @CsvSource({
        "seek, seek SECONDS",
        "seek -1, seek SECONDS",
        "seek 1:75, seek SECONDS",
        "loop, loop takes",
        "track 300, from 0 to 200",
        "hear-self loud, from 0 to 200",
        "pause now, nothing after"
    })
    void aBadLineSaysWhatToWrite(String line, String form) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> {
                    if (CommandLines.parse(line) instanceof Command.ChangeSettings setting) {
                        var unused = setting.change().apply(Settings.DEFAULT);
                    }
                })
                .withMessageContaining(form);
    }

    private static PlayerAction action(String line) {
        return ((Command.UsePlayer) CommandLines.parse(line)).action();
    }
}
