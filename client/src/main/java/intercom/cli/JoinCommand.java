package intercom.cli;

import intercom.call.Phone;
import intercom.cli.CallOptions.Plan;
import intercom.net.RoomRequest;
import intercom.server.PasswordFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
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
        name = "join",
        description = {
            "Joins a room of up to 8 people without a window, or opens it.",
            "Stays, also when alone, until hangup or --seconds. " + LiveCommands.HELP + " " + MemberCommands.HELP
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class JoinCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "ROOM", description = "The room's name.")
    private String room = "";

    @Option(names = "--unlisted", description = "If this opens the room, keep it out of the list of rooms.")
    private boolean unlisted;

    @Option(
            names = "--room-password-file",
            paramLabel = "F",
            description = "A file with the room's password, which INTERCOM_ROOM_PASSWORD can also give.")
    private @Nullable Path passwordFile;

    @Option(names = "--tracks", description = "Beside the --output file, record a file for each member.")
    private boolean tracks;

    @Mixin
    private final StationOptions station = new StationOptions();

    @Mixin
    private final TrustOptions trust = new TrustOptions();

    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Mixin
    private final CallOptions options = new CallOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        RoomRequest request = request();
        Plan plan = options.roomPlan(tracks);
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), station.allowed());
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            station.awaitOnline(session);
            session.stayIn(request);
            session.requireNormalEnd();
        }
        return 0;
    }

    private RoomRequest request() throws IOException {
        String password = passwordFile == null
                ? Objects.requireNonNullElse(System.getenv("INTERCOM_ROOM_PASSWORD"), "")
                : PasswordFile.read(passwordFile);
        try {
            return new RoomRequest(room, password, unlisted);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), "ROOM: " + e.getMessage(), e);
        }
    }
}
