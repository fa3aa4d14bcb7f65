package intercom.cli;

import intercom.call.Admission;
import intercom.call.Admission.Guest;
import intercom.call.Admission.OnChangedKey;
import intercom.call.Phone;
import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.signal.Names;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flag that says what a script does about a changed key, and the reading of {@code --allow}. */
final class TrustOptions {
    /** As typed. */
    enum Reaction {
        warn,
        refuse
    }

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--on-changed-key",
            paramLabel = "warn|refuse",
            description = "What to do when a name has another key than the trusted one (default: warn).")
    private Reaction reaction = Reaction.warn;

    /** Each of those allowed is {@code NAME}, {@code NAME=KEY} or empty. With none, anybody is; with any, so are the approved. */
    Phone.Options applyTo(Phone.Options phone, List<String> allowed) {
        List<Guest> guests = allowed.stream()
                .filter(typed -> !typed.isEmpty())
                .map(typed -> guest(typed, phone))
                .toList();
        return phone.withAdmission(new Admission(
                reaction == Reaction.refuse ? OnChangedKey.REFUSE : OnChangedKey.WARN, guests, !allowed.isEmpty()));
    }

    private Guest guest(String typed, Phone.Options phone) {
        String named = phone.profile().settings().get().account().server();
        ServerAddress server = named.isEmpty() ? ServerAddress.loopback(phone.localPort()) : ServerAddress.parse(named);
        try {
            // A name may itself have an equals sign in it.
            if (phone.profile().addressBook().on(server).get(typed).trustedKey().isPresent()) {
                return new Guest(Names.clean(typed), Optional.empty());
            }
            int equals = typed.lastIndexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException("No key is trusted for " + Names.clean(typed) + " on "
                        + AddressBook.label(server) + "; give it as NAME=KEY, or use 'intercom keys trust' first.");
            }
            return new Guest(
                    Names.clean(typed.substring(0, equals)), Optional.of(PeerKey.parse(typed.substring(equals + 1))));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), "--allow " + typed + ": " + e.getMessage(), e);
        }
    }
}
