package intercom.cli;

import intercom.audio.SoundSystem;
import intercom.call.Phone;
import intercom.call.internal.lines.CommandLines;
import intercom.cli.CallOptions.Plan;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "call",
        description = {
            "Calls a peer without a window.",
            "Ends at hang-up, at the end of an input file, or after --seconds. " + CommandLines.HELP
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class CallCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "PEER", description = "The name to call.")
    private String peer = "";

    @Option(names = "--redial", description = "Keep trying to get a lost call back, with the same key.")
    private boolean redial;

    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Mixin
    private final TrustOptions trust = new TrustOptions();

    @Mixin
    private final CallOptions options = new CallOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Plan plan = options.plan(SoundSystem.DEFAULT, Session.FOREVER);
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), List.of());
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            if (redial) {
                session.redialForEver();
            }
            session.awaitOnline();
            session.call(peer);
            session.attend(true);
            session.requireNormalEnd();
        }
        return 0;
    }
}
