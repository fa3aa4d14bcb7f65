package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.call.MemberMix;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLinesTest {
    @Test
    void aNameComesLastAndMayHaveSpaces() {
        assertThat(CommandLines.parse("Add ann  lee")).isEqualTo(new Command.Add("ann  lee"));
        assertThat(CommandLines.parse("talk OFF")).isEqualTo(new Command.Talk(Which.ALL, false));
        assertThat(CommandLines.parse("talk on stage left"))
                .isEqualTo(new Command.Talk(Which.named("stage left"), true));
        assertThat(CommandLines.parse("level=50 % stage left"))
                .isEqualTo(new Command.Level(Which.named("stage left"), 0.5));
        assertThat(CommandLines.parse("say = talk on")).isEqualTo(new Command.Say(Which.ALL, "= talk on"));
        assertThat(CommandLines.parse("threshold -52.5 dB db room"))
                .isEqualTo(new Command.Threshold(Which.named("db room"), -52.5));
        assertThat(CommandLines.parse("aside on off")).isEqualTo(new Command.TalkAside("off"));
        assertThat(CommandLines.parse("announce on ann lee,bob"))
                .isEqualTo(new Command.Announce(List.of("ann lee", "bob")));
        assertThat(CommandLines.parse("trust")).isEqualTo(new Command.TrustMember(""));
        assertThat(CommandLines.parse("volume 70 %")).isInstanceOf(Command.ChangeSettings.class);
        Command.Mix pan = (Command.Mix) CommandLines.parse("pan -30 2nd violin");
        assertThat(pan.member()).isEqualTo("2nd violin");
        assertThat(pan.change().apply(MemberMix.PLAIN).pan()).isEqualTo(-0.3);
    }

    @ParameterizedTest
    @CsvSource({
        "add, add NAME",
        "talk, talk on",
        "say, say TEXT",
        "aside on, aside on NAME",
        "reply on bob, nothing after",
        "threshold low, threshold DB",
        "leave, leave ROOM",
        "talk maybe, talk on",
        "level loud, level PERCENT",
        "pan 3, pan PERCENT NAME",
        "hangup bob, nothing after"
    })
    void aBadLineSaysWhatToWrite(String line, String form) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CommandLines.parse(line))
                .withMessageContaining(form);
    }
}
