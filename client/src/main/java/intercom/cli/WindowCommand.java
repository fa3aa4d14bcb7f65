package intercom.cli;

import intercom.call.Phone;
import intercom.internal.message.MessageCode;
import intercom.internal.system.SingleInstance;
import intercom.nearby.LocalNetwork;
import intercom.net.Invitation;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.remote.internal.switches.Remotes;
import intercom.settings.Profile;
import intercom.ui.Window;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "intercom",
        description = "A low-delay peer-to-peer intercom. With no command, opens the window.",
        mixinStandardHelpOptions = true,
        sortOptions = false)
final class WindowCommand implements Callable<Integer> {
    /** Long enough for a window that is still starting on a slow computer. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Mixin
    private final ControlOptions control = new ControlOptions();

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(names = "--tray", description = "Start in the tray, without showing the window.")
    private boolean inTray;

    @Option(
            names = InvitationArgument.CLICKED,
            paramLabel = "LINK",
            description =
                    "For a link that was clicked: ask before following that invitation. All that follows is the link.")
    private String clicked = "";

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Window.isAvailable()) {
            throw new IOException("there is no display for the window; try 'intercom demo' or 'intercom --help'");
        }
        try (SingleInstance instance = new SingleInstance(Profile.defaultFolder())) {
            boolean first = instance.claim();
            if (first || account.hasName()) {
                show(instance, first);
            } else if (!leaveToRunningWindow(instance)) {
                show(instance, true);
            }
        }
        return 0;
    }

    /** Returns false if that window was just quitting. */
    private boolean leaveToRunningWindow(SingleInstance instance) throws IOException, InterruptedException {
        String invitation = clicked.isEmpty()
                ? account.invitation().map(Invitation::toString).orElse("")
                : request();
        if (inTray && invitation.isEmpty()) {
            return true;
        }
        boolean taken = instance.handOver(invitation, PATIENCE);
        if (taken
                && (account.needsOwnPhone()
                        || !control.applyTo(RemoteSettings.OFF).equals(RemoteSettings.OFF))) {
            spec.commandLine()
                    .getErr()
                    .println("intercom: warning: "
                            + MessageCode.FLAGS_NEED_NAME.with().text());
        }
        return taken;
    }

    private String request() {
        return clicked.isEmpty() ? "" : SingleInstance.CLICKED + clicked;
    }

    private void show(SingleInstance instance, boolean first) throws IOException {
        Phone.Options options = account.windowPhone().withLocalNetwork(LocalNetwork.real());
        if (!first) {
            // Only one window can host. This one would fail, and offer to turn hosting off for both.
            options.profile()
                    .settings()
                    .override(saved -> saved.withAccount(saved.account().withHosting(false)));
        }
        try (Phone phone = new Phone(options);
                Remotes remotes = new Remotes(
                        phone, Profile.defaultFolder(), saved -> control.applyTo(first ? saved : saved.switchedOff()));
                Interruption unused = new Interruption(() -> {
                    phone.close();
                    remotes.close();
                })) {
            Window.showAllDay(phone, remotes, account.invitation(), inTray, request(), instance);
        }
    }
}
