package intercom.cli;

import intercom.net.Invitation;
import intercom.net.ServerAddress;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "invite",
        description = "Prints an invitation: one line that leads to a server, and perhaps to a room.",
        mixinStandardHelpOptions = true)
final class InviteCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "ROOM", arity = "0..1", description = "The room to join.")
    private @Nullable String room;

    @Option(
            names = "--server",
            paramLabel = "URL",
            required = true,
            description = "The server's address as the other person reaches it, or auto.")
    private String server = "";

    @Mixin
    private final RoomOptions privacy = new RoomOptions();

    @Override
    public Integer call() throws IOException {
        ServerAddress address = ServerChoice.resolve(server, spec);
        boolean locked = room != null && !privacy.password().isEmpty();
        try {
            spec.commandLine()
                    .getOut()
                    .println(new Invitation(
                            address, Optional.ofNullable(room), privacy.unlisted(), locked, Optional.empty()));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        if (address.isThisMachine()) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "intercom: warning: this invitation works only on this machine; give --server its network address");
        }
        return 0;
    }
}
