package intercom.cli;

import intercom.net.IdentityFile;
import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.settings.TrustedKey;
import intercom.signal.Names;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
        name = "keys",
        description = "Shows your key, and lists the keys that you trust others to have.",
        mixinStandardHelpOptions = true)
final class KeysCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "Whose names are meant (default: every server; for trust, the one on this machine).")
    private @Nullable String server;

    @Override
    public Integer call() throws IOException {
        Profile profile = open();
        print("your key: " + profile.identity().publicKey().hex());
        list(profile);
        return 0;
    }

    @Command(name = "own", description = "Prints your key and nothing else.", mixinStandardHelpOptions = true)
    void own() throws IOException {
        print(open().identity().publicKey().hex());
    }

    @Command(
            name = "list",
            description = "Lists the trusted keys: key, server and name, with tabs between.",
            mixinStandardHelpOptions = true)
    void listOthers() throws IOException {
        list(open());
    }

    @Command(
            name = "trust",
            description = "Trusts a name to have a key, in place of any other.",
            mixinStandardHelpOptions = true)
    void trust(@Parameters(paramLabel = "NAME") String typedName, @Parameters(paramLabel = "KEY") String typedKey)
            throws IOException {
        String name = checked(() -> Names.clean(typedName));
        PeerKey key = checked(() -> PeerKey.parse(typedKey));
        ServerAddress address = address().orElse(ServerAddress.loopback(ServerAddress.DEFAULT_PORT));
        Profile profile = open();
        profile.addressBook().update(address, contacts -> contacts.withKey(name, key));
        save(profile);
        print("trusted the key of " + name + " on " + AddressBook.label(address));
    }

    @Command(
            name = "forget",
            description = "Forgets a name's key, so that the next one counts as its first.",
            mixinStandardHelpOptions = true)
    void forget(@Parameters(paramLabel = "NAME") String name) throws IOException {
        Profile profile = open();
        List<TrustedKey> found = known(profile).stream()
                .filter(key -> Names.same(key.name(), name))
                .toList();
        if (found.isEmpty()) {
            throw new IOException("no key is trusted for " + name
                    + address().map(at -> " on " + AddressBook.label(at)).orElse("") + "; 'intercom keys' lists them");
        }
        found.forEach(profile.addressBook()::forget);
        save(profile);
        found.forEach(key -> print("forgot the key of " + key.name() + " on " + where(key)));
    }

    private void list(Profile profile) throws IOException {
        for (TrustedKey key : known(profile)) {
            spec.commandLine()
                    .getOut()
                    .println(String.join("\t", key.key(), Main.oneLine(where(key)), Main.oneLine(key.name())));
        }
    }

    private List<TrustedKey> known(Profile profile) throws IOException {
        Optional<String> wanted = address().map(AddressBook::label);
        return profile.addressBook().all().stream()
                .filter(key -> wanted.isEmpty()
                        || List.of(wanted.get(), TrustedKey.ANY_SERVER).contains(key.server()))
                .sorted(Comparator.comparing(TrustedKey::server).thenComparing(key -> Names.key(key.name())))
                .toList();
    }

    private static String where(TrustedKey key) {
        return key.server().equals(TrustedKey.ANY_SERVER) ? "any server" : key.server();
    }

    private Profile open() throws IOException {
        // A profile would make do with a temporary key, which is of no use to hand out.
        IdentityFile.loadOrCreate(Profile.defaultFolder());
        Profile profile = Profile.forScript(Profile.defaultFolder(), Settings.DEFAULT);
        profile.problems()
                .forEach(problem -> spec.commandLine().getErr().println(Main.oneLine("intercom: " + problem)));
        return profile;
    }

    private static void save(Profile profile) throws IOException {
        List<String> earlier = profile.problems();
        profile.save();
        Optional<String> failure = profile.problems().stream()
                .filter(problem -> !earlier.contains(problem))
                .findFirst();
        if (failure.isPresent()) {
            throw new IOException(failure.get());
        }
    }

    private Optional<ServerAddress> address() throws IOException {
        return server == null ? Optional.empty() : Optional.of(ServerChoice.resolve(server, spec));
    }

    private <T> T checked(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private void print(String line) {
        spec.commandLine().getOut().println(Main.oneLine(line));
    }
}
