package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class InvitationsTest {
    private static final String INVITATION = "intercom:1:ws://127.0.0.1:1#-a+room";

    @Test
    void whatInvitePrintsIsAllThatAnotherCommandNeeds() throws IOException {
        ServerOptions options = ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        try (SignalingServer server = SignalingServer.start(options, line -> {})) {
            Run invite = new Run("invite", "Band practice", "--server", "127.0.0.1:" + server.port());
            assertThat(invite.status()).isZero();
            assertThat(invite.out().strip()).isEqualTo("intercom:1:ws://127.0.0.1:" + server.port() + "#Band+practice");
            assertThat(invite.err()).contains("only on this machine");
            assertThat(new Run("peers", invite.out()).status()).isZero();
            assertThat(new Run("peers", "--server", invite.out()).status()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @                     | --server=@
            --name ann @          | --name ann --server=@
            call bob @            | call bob --server=@
            listen --once @       | listen --once --server=@
            join @                | join --server=@ -- -a room
            peers --search @      | peers --search @
            call -- @             | call -- @
            encode @              | encode @
            """)
    void aLoneInvitationBecomesTheServerAndTheRoom(String given, String meant) {
        CommandLine program = new CommandLine(new WindowCommand());
        Main.COMMANDS.forEach(program::addSubcommand);
        assertThat(String.join(" ", InvitationArgument.expand(program, words(given))))
                .isEqualTo(meant.replace("@", INVITATION));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            peers @ @                                 | give one
            peers @ --server 127.0.0.1                | give one
            peers intercom:1:ws://                    | names no server
            invite intercom:7:x                       | update Intercom
            server --advertise-name x                 | needs --advertise
            server --advertise --bind 127.0.0.1       | other machines can reach
            """)
    void aMistakeIsBadUsageInOneLine(String given, String why) {
        Run run = new Run((Object[]) words(given));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(why);
    }

    private static String[] words(String line) {
        return line.replace("@", INVITATION).split(" ", -1);
    }
}
