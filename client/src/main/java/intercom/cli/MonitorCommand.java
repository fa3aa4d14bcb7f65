package intercom.cli;

import intercom.call.Phone;
import intercom.call.internal.control.Command.Monitor;
import intercom.call.internal.control.JobView;
import intercom.cli.CallOptions.Plan;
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
        name = "monitor",
        description = {
            "Listens to stations while there is sound at them, and raises an alarm when one is lost.",
            "Reconnects for ever. Lines on standard input: talk on, talk off, threshold -50, acknowledge, level 50, each with a station's name or for all; say TEXT; hangup."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class MonitorCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", arity = "1..*", description = "The stations, up to 8.")
    private List<String> stations = new ArrayList<>();

    @Option(
            names = "--threshold",
            paramLabel = "DB",
            description = "The peak above which a station is heard, from -90 to 0 (default: -40).")
    private double thresholdDb = JobView.Monitor.USUAL_THRESHOLD_DB;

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
        JobView.Monitor.checkThreshold(thresholdDb).ifPresent(why -> {
            throw new ParameterException(spec.commandLine(), "--threshold: " + why.text());
        });
        Plan plan = options.roomPlan(false);
        Phone.Options phone = trust.applyTo(account.scriptPhone(plan.settings()), station.allowed());
        try (Session session = new Session(spec.commandLine(), plan, phone)) {
            station.awaitOnline(session);
            session.open(
                    Job.MONITORING,
                    stations.stream()
                            .map(name -> new Monitor(name, thresholdDb, options.talks(false)))
                            .toList());
            session.attend(false);
            session.requireNormalEnd();
        }
        return 0;
    }
}
