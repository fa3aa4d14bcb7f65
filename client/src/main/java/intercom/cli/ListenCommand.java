package intercom.cli;

import intercom.call.Phone;
import intercom.cli.CallOptions.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "listen",
        description = {"Answers calls without a window: every call, or those that --allow names.", LiveCommands.HELP},
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class ListenCommand implements Callable<Integer> {
    private static final String OPEN_TO_ALL =
            "warning: anyone who can reach the server can call, and hear the microphone or"
                    + " other input; --allow admits only the people that you name";

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(names = "--once", description = "End after the first call that connects.")
    private boolean once;

    @Option(names = "--wait", description = "Keep trying while the server is down or the name is held.")
    private boolean wait;

    @Option(
            names = "--allow",
            paramLabel = "NAME[=KEY]",
            description = "Admit only this name, with the key trusted for it or the one given. Repeatable.")
    private List<String> allowed = new ArrayList<>();

    @Mixin
    private final TrustOptions trust = new TrustOptions();

    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Mixin
    private final CallOptions options = new CallOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Plan plan = options.unattendedPlan();
        Phone.Options phone =
                trust.applyTo(account.scriptPhone(plan.settings()), allowed).withAnswerAll();
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            if (allowed.isEmpty()) {
                session.warnOnceStarted(OPEN_TO_ALL);
            }
            if (wait) {
                session.awaitOnlinePatiently();
            } else {
                session.awaitOnline();
            }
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
