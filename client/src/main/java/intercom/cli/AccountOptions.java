package intercom.cli;

import intercom.call.Admission;
import intercom.call.Phone;
import intercom.net.Invitation;
import intercom.net.ServerAddress;
import intercom.server.PasswordFile;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.signal.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say who is calling, and through which server. */
final class AccountOptions {
    private static final int MAX_PORT = 65_535;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(names = "--name", paramLabel = "N", description = "The name that others call (default: the login name).")
    private @Nullable String name;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "host, host:port, ws://, wss://, an invitation, or auto for the one announced nearby"
                    + " (default: the server on this machine, started if need be).")
    private @Nullable String server;

    @Option(
            names = "--password-file",
            paramLabel = "F",
            description = "A file with the server's password, which INTERCOM_PASSWORD can also give.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--udp-port",
            paramLabel = "PORT",
            description = "The local port for sound; each further person at once uses the next (default: any).")
    private int udpPort;

    /** A phone with the saved settings, which these flags override for this run. */
    Phone.Options windowPhone() throws IOException {
        Profile profile = Profile.open(Profile.defaultFolder());
        Account account = applyTo(profile.settings().get().account());
        boolean visits = invitation().isPresent() && password(passwordFile) == null;
        profile.settings().override(settings -> visits ? visiting(settings, account) : using(settings, account));
        Phone.Options phone = phone(profile).withAdmission(Admission.ASK_FIRST).withCallWaiting();
        return name == null ? phone.withFirstRunQuestion() : phone;
    }

    /** As if the invitation had been pasted, so that the window offers the way back. */
    private static Settings visiting(Settings saved, Account given) {
        return saved.withAccount(saved.account().withName(given.name()))
                .withVisit(ServerAddress.parse(given.server()), "");
    }

    private Settings using(Settings saved, Account given) {
        return saved.withAccount(given)
                .withNearby(server == null ? saved.nearby() : saved.nearby().withoutVisit());
    }

    Phone.Options scriptPhone(Settings settings) throws IOException {
        return phone(Profile.forScript(Profile.defaultFolder(), settings.withAccount(applyTo(settings.account()))));
    }

    /** By the flags alone. */
    Account account() throws IOException {
        return applyTo(Account.DEFAULT);
    }

    boolean hasName() {
        return name != null;
    }

    /** Whether any flag asks for what a window that is already running cannot take up. */
    boolean needsOwnPhone() {
        return (server != null && invitation().isEmpty()) || passwordFile != null || udpPort != 0;
    }

    /** The invitation that was given as the server. */
    Optional<Invitation> invitation() {
        return Optional.ofNullable(server).filter(Invitation::isIn).map(Invitation::parse);
    }

    private Phone.Options phone(Profile profile) {
        Phone.Options phone = Phone.Options.of(profile).withUdpPort(udpPort());
        return name == null ? phone : phone.withExactName();
    }

    private Account applyTo(Account base) throws IOException {
        String password = password(passwordFile);
        try {
            Account account = new Account(
                    name == null ? base.name() : Names.clean(name),
                    server == null ? base.server() : chosen(server),
                    Objects.requireNonNullElse(password, base.password()),
                    base.hosting());
            // A saved password is for the saved server only.
            return password == null && !account.server().equals(base.server()) ? account.withPassword("") : account;
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    private String chosen(String typed) throws IOException {
        return typed.isBlank() ? "" : ServerChoice.resolve(typed, command).toString();
    }

    /** The password in the file, or else the one in the environment. */
    static @Nullable String password(@Nullable Path file) throws IOException {
        return file == null ? System.getenv("INTERCOM_PASSWORD") : PasswordFile.read(file);
    }

    int udpPort() {
        if (udpPort < 0 || udpPort > MAX_PORT) {
            throw new ParameterException(command.commandLine(), "--udp-port takes 0 to 65535, not " + udpPort);
        }
        return udpPort;
    }
}
