package intercom.cli;

import intercom.call.Phone;
import intercom.call.internal.lines.CommandLines;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.MessageCode;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "listen",
        description = {"Answers calls without a window: every call, or those that --allow names.", CommandLines.HELP},
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class ListenCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(names = "--once", description = "End after the first call that connects.")
    private boolean once;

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
        Plan plan = options.unattendedPlan();
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), station.allowed())
                .withAnswerAll();
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            if (station.allowed().isEmpty()) {
                session.warnOnceStarted(MessageCode.OPEN_TO_ALL.with());
            }
            station.awaitOnline(session);
            while (!session.interrupted()) {
                session.awaitCall();
                if (session.attend(false) && once) {
                    session.requireNormalEnd();
                    break;
                }
                session.prepareNextCall();
            }
        }
        return 0;
    }
}
