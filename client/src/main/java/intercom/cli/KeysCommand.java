package intercom.cli;

import intercom.net.IdentityFile;
import intercom.net.ServerAddress;
import intercom.net.internal.group.ApprovalCode;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.settings.Approvals;
import intercom.settings.Approvals.Caller;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.settings.TrustedKey;
import intercom.signal.Names;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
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
        description =
                "Shows your key, the keys that you trust others to have, and whom a station has approved or refused.",
        mixinStandardHelpOptions = true)
final class KeysCommand implements Callable<Integer> {
    /** A station takes a second or two to write a refusal down. */
    private static final int TRIES_FOR_A_CODE = 12;

    private static final int PAUSE_MILLIS = 250;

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
        listCallers(profile.approvals().get());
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
            name = "approve",
            description = "Lets in the caller whom a station here has just refused with this code.",
            mixinStandardHelpOptions = true)
    void approve(@Parameters(paramLabel = "CODE", arity = "1..2") List<String> typed)
            throws IOException, InterruptedException {
        String code = checked(() -> ApprovalCode.parse(String.join("", typed)));
        Profile profile = open();
        for (int tries = 0; tries < TRIES_FOR_A_CODE && !hasCode(profile, code); tries++) {
            Thread.sleep(PAUSE_MILLIS);
            profile.save();
        }
        Caller caller;
        try {
            caller = profile.approvals().get().approvable(code, Instant.now());
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        if (!onWantedServer().test(caller)) {
            throw new IOException("that code is from a call on " + caller.server() + "; leave --server out");
        }
        profile.approvals().update(approvals -> approvals.approving(caller));
        save(profile);
        print("approved " + describe(caller));
    }

    @Command(
            name = "forget",
            description = "Forgets a name's key and its approval, so that the next key counts as its first.",
            mixinStandardHelpOptions = true)
    void forget(@Parameters(paramLabel = "NAME") String name) throws IOException {
        Profile profile = open();
        List<TrustedKey> found = known(profile).stream()
                .filter(key -> Names.same(key.name(), name))
                .toList();
        List<Caller> approved = profile.approvals().get().approved().stream()
                .filter(onWantedServer().and(caller -> Names.same(caller.name(), name)))
                .toList();
        if (found.isEmpty() && approved.isEmpty()) {
            throw new IOException("no key is trusted for " + name
                    + address().map(at -> " on " + AddressBook.label(at)).orElse("") + "; 'intercom keys' lists them");
        }
        found.forEach(profile.addressBook()::forget);
        profile.approvals().update(approvals -> approvals.without(approved::contains));
        save(profile);
        found.forEach(key -> print("forgot the key of " + key.name() + " on " + where(key)));
        approved.forEach(caller -> print("forgot the approval of " + describe(caller)));
    }

    private static boolean hasCode(Profile profile, String code) {
        return profile.approvals().get().refused().stream()
                .anyMatch(refusal -> refusal.code().equals(code));
    }

    /** Of each refused caller, only the latest code. */
    private void listCallers(Approvals approvals) throws IOException {
        Predicate<Caller> wanted = onWantedServer();
        approvals.approved().stream().filter(wanted).forEach(caller -> print("approved: " + describe(caller)));
        Map<Caller, String> codes = new LinkedHashMap<>();
        approvals.pending(Instant.now()).forEach(refusal -> codes.put(refusal.caller(), refusal.code()));
        codes.keySet().removeIf(wanted.negate());
        codes.forEach((caller, code) -> print("refused, code " + ApprovalCode.print(code) + ": " + describe(caller)));
    }

    private Predicate<Caller> onWantedServer() throws IOException {
        Optional<String> wanted = address().map(AddressBook::label);
        return caller -> wanted.map(caller.server()::equals).orElse(true);
    }

    private static String describe(Caller caller) {
        return caller.name() + " at " + caller.station() + " on " + caller.server() + ", with the key " + caller.key();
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
