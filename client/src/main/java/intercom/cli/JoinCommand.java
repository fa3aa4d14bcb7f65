package intercom.cli;

import intercom.call.Phone;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.MessageCode;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Names;
import java.io.IOException;
import java.util.concurrent.Callable;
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
            "Stays, also when alone, until hangup or --seconds. " + CommandLines.HELP + " " + CommandLines.MEMBER_HELP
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

    @Mixin
    private final RoomOptions privacy = new RoomOptions();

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
        RoomKey key = key();
        Plan plan = options.roomPlan(tracks);
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), station.allowed());
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            station.awaitOnline(session);
            session.join(key);
            session.attend(false);
            session.requireNormalEnd();
        }
        return 0;
    }

    /** An invitation to this room says how private it is, also if its guest is the first to come. */
    private RoomKey key() throws IOException {
        String password = privacy.password();
        try {
            RoomRequest named = new RoomRequest(room, password, privacy.unlisted());
            Invitation invitation = account.invitation()
                    .filter(given ->
                            given.room().filter(name -> Names.same(name, room)).isPresent())
                    .orElse(null);
            if (invitation == null) {
                return RoomKey.of(named);
            } else if (invitation.locked() && password.isEmpty()) {
                throw new IOException(
                        MessageCode.PASSWORD_FILE_NEEDED.with(room).text());
            }
            RoomKey invited = RoomKey.of(invitation, password);
            return new RoomKey(invited.name(), invited.secret(), invited.unlisted() || named.unlisted());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), "ROOM: " + e.getMessage(), e);
        }
    }
}
