package intercom.cli;

import intercom.call.internal.hosting.SpareServer;
import intercom.internal.message.MessageCode;
import intercom.media.MediaSettings;
import intercom.net.ServerAddress;
import intercom.remote.internal.phones.PageSettings;
import intercom.remote.internal.phones.PhoneHost;
import intercom.remote.internal.tls.OwnCertificate;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "web",
        description = {
            "Lets phones join from their browsers. Each becomes a peer on the server, run by this computer.",
            "Prints a link and a QR code for one phone, and another when that has been used. 'intercom phones' lists"
                    + " and removes phones. The codec options are what each phone begins with."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class WebCommand implements Callable<Integer> {
    private static final long TICK_MS = 100;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "PORT", description = "The page's port (default: ${DEFAULT-VALUE}).")
    private int port = PageSettings.USUAL_PORT;

    @Option(names = "--bind", paramLabel = "ADDRESS", description = "The address to listen on (default: all).")
    private String bind = "";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "What links begin with (default: this computer's address).")
    private String url = "";

    @Option(
            names = "--behind-proxy",
            description = "Serve plain HTTP on loopback, to a proxy that has the certificate for --url.")
    private boolean behindProxy;

    @Mixin
    private final CertificateOptions certificate = new CertificateOptions();

    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Mixin
    private final CodecOptions codec = new CodecOptions();

    private volatile PhoneHost.View view = new PhoneHost.View(Optional.empty(), List.of(), Optional.empty(), false);

    @Override
    public Integer call() throws IOException, InterruptedException {
        PageSettings page;
        OwnCertificate own;
        try {
            page = new PageSettings(true, port, bind, url, behindProxy);
            own = certificate.certificate();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        MediaSettings media = MediaSettings.DEFAULT.withCodec(codec.applyTo(MediaSettings.DEFAULT.codec()));
        Account given = account.account();
        Account named = given.server().isEmpty()
                ? given.withServer(
                        ServerAddress.loopback(ServerAddress.DEFAULT_PORT).toString())
                : given;
        PhoneHost.Home home = new PhoneHost.Home(named, media, account.udpPort());
        Narrator narrator =
                new Narrator(spec.commandLine().getOut(), spec.commandLine().getErr());
        try (Interruption interruption = new Interruption(() -> {});
                SpareServer spare = new SpareServer(
                        given,
                        Profile.forScript(Profile.defaultFolder(), Settings.DEFAULT)
                                .identity());
                PhoneHost host = new PhoneHost(
                        Profile.defaultFolder(), page, own, () -> home, next -> show(next, narrator), narrator::tell)) {
            host.offerLink();
            while (!interruption.happened()) {
                spare.tick(view.missesServer());
                Thread.sleep(TICK_MS);
            }
        }
        return 0;
    }

    private void show(PhoneHost.View next, Narrator narrator) {
        if (view.fingerprint().isEmpty()) {
            next.fingerprint().map(MessageCode.CERTIFICATE_ADVICE::with).ifPresent(narrator::tell);
        }
        if (!next.link().equals(view.link())) {
            next.link()
                    .ifPresentOrElse(
                            link -> PhonesCommand.print(link, spec.commandLine().getOut()),
                            () -> narrator.tell(MessageCode.PHONE_LINK_EXPIRED.with()));
        }
        view = next;
    }
}
