package intercom.cli;

import intercom.audio.SoundSystem;
import intercom.call.Phone;
import intercom.call.internal.control.Command.Announce;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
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
        name = "announce",
        description = {
            "Speaks to several people at once, one way, and says who played it.",
            "Ends at the end of an input file, at the line hangup, after --seconds, or after a minute. The status is 0 if anybody played it."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class AnnounceCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Who is to hear it.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--all", description = "Everybody on the server who takes it.")
    private boolean all;

    @Mixin
    private final TrustOptions trust = new TrustOptions();

    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Mixin
    private final CallOptions options = new CallOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (all != names.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "Give either names or --all");
        }
        Plan plan = options.plan(SoundSystem.DEFAULT, Session.FOREVER);
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), List.of());
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            session.awaitOnline();
            if (all) {
                session.awaitAnybodyListed();
            }
            session.open(Job.ANNOUNCING, List.of(new Announce(names)));
            session.attend(true);
            session.requireNormalEnd();
            if (session.attended().stream().noneMatch(AnnounceCommand::wasPlayed)) {
                throw new IOException(MessageCode.NOBODY_PLAYED.with().text());
            }
        }
        return 0;
    }

    private static boolean wasPlayed(GroupView group) {
        return group.work() instanceof JobView.Announcement announcement
                && announcement.outcomes().stream()
                        .anyMatch(outcome -> outcome.failure().isEmpty());
    }
}
