package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class InvitationArgumentTest {
    private final CommandLine program = new CommandLine(new WindowCommand());

    @Test
    void aClickedLinkCanAddNoOption() {
        program.parseArgs(
                InvitationArgument.expand(program, "--open", "intercom:1:ws://a:1#den", "--control-tls", "7412"));
        assertThat(program.getParseResult().matchedOptions())
                .singleElement()
                .satisfies(option ->
                        assertThat(option.<String>getValue()).isEqualTo("intercom:1:ws://a:1#den --control-tls 7412"));
    }

    @Test
    void theMenuEntryGivesNoLink() {
        assertThat(InvitationArgument.expand(program, "--open")).isEmpty();
    }
}
