package intercom.cli;

import intercom.call.Phone;
import intercom.call.internal.control.Command.JoinBeside;
import intercom.call.internal.lines.CommandLines;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.MessageCode;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Names;
import intercom.signal.Protocol;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
            "Joins up to 6 rooms of up to 16 people without a window, or opens them.",
            "Stays, also when alone, until hangup or --seconds. " + CommandLines.HELP + " " + CommandLines.MEMBER_HELP
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class JoinCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "ROOM", arity = "1..*", description = "The rooms' names.")
    private List<String> rooms = new ArrayList<>();

    @Option(names = "--listen-only", description = "Never open the microphone, and let the others see that.")
    private boolean listenOnly;

    @Option(names = "--feed", description = "Send a programme, which the others hear turned down under speech.")
    private boolean feed;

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
        if (listenOnly && feed) {
            throw new ParameterException(spec.commandLine(), "--listen-only and --feed exclude each other");
        } else if (rooms.size() > Protocol.MAX_ROOMS) {
            throw new ParameterException(spec.commandLine(), "ROOM: at most " + Protocol.MAX_ROOMS + " at once");
        }
        Role role = listenOnly ? Role.LISTENER : feed ? Role.FEED : Role.SPEAKER;
        String password = privacy.password();
        List<JoinBeside> joins = new ArrayList<>();
        for (String room : rooms) {
            joins.add(new JoinBeside(key(room, password), role, options.talks(true)));
        }
        Plan plan = options.roomPlan(tracks);
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), station.allowed());
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            station.awaitOnline(session);
            session.open(Job.TALK, joins);
            session.attend(false);
            session.requireNormalEnd();
        }
        return 0;
    }

    /** An invitation to this room says how private it is, also if its guest is the first to come. */
    private RoomKey key(String room, String password) throws IOException {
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
