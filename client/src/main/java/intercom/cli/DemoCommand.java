package intercom.cli;

import intercom.audio.Melody;
import intercom.audio.SoundSystem;
import intercom.call.Phone;
import intercom.call.PhoneState.Conversation;
import intercom.cli.CallOptions.Plan;
import intercom.internal.threads.Daemons;
import intercom.nearby.LocalNetwork;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.ui.Window;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = {
            "Shows a live call, with nothing to set up.",
            "Starts a server and two peers in this process. One plays a tune, or --input, to the other over UDP and"
                    + " hears it sent back."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class DemoCommand implements Callable<Integer> {
    private static final double TEXT_SECONDS = 10;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(names = "--headless", description = "Show the dashboard as text for 10 s, as happens with no display.")
    private boolean headless;

    @Mixin
    private final CallOptions options = new CallOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean window = !headless && Window.isAvailable();
        Plan plan = options.plan(SoundSystem.NONE, window ? Session.FOREVER : TEXT_SECONDS);
        Profile profile = Profile.temporary(plan.settings().withAccount(Account.DEFAULT.withName("demo")));
        TextDashboard dashboard = new TextDashboard(spec.commandLine().getOut());
        Phone.Options phone = Phone.Options.of(profile).withLocalPort(0).withLocalNetwork(LocalNetwork.real());
        try (Session session = new Session(spec.commandLine(), plan, window ? phone : phone.withSamples(dashboard))) {
            if (!options.namesAnInput()) {
                session.phone().play(Melody.tune());
            }
            session.awaitOnline();
            session.awaitListed(Phone.ECHO);
            if (window) {
                attendInWindow(session);
            } else {
                attend(session);
                session.phone()
                        .state()
                        .conversation()
                        .flatMap(Conversation::totals)
                        .ifPresent(totals -> dashboard.conclude(totals.delay()));
            }
        }
        return 0;
    }

    private static void attend(Session session) throws IOException, InterruptedException {
        session.call(Phone.ECHO);
        session.attend(true);
        session.requireNormalEnd();
    }

    /** The window stays after a hang-up, unless the demo has a time limit. Closing it ends the call. */
    private void attendInWindow(Session session) throws IOException, InterruptedException {
        FutureTask<Void> call = new FutureTask<>(() -> {
            try {
                attend(session);
            } finally {
                if (options.limitsTheTime()) {
                    Window.close();
                }
            }
            return null;
        });
        Daemons.create("demo", call).start();
        Window.show(session.phone());
        session.phone().hangUp();
        try {
            call.get();
        } catch (ExecutionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }
}
