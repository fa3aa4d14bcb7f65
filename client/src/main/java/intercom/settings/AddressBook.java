package intercom.settings;

import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import intercom.settings.Contacts.Contact;
import intercom.signal.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is who on each server, since one name may belong to different people on two of them. The keys that release 1 kept
 * with its contacts stay there, where it can still use them, and hold on every server that has no other for the name.
 */
public final class AddressBook {
    private static final Pattern THIS_MACHINE = Pattern.compile("localhost|127(\\.\\d+){3}|::1");

    private final Store<Contacts> contacts;
    private final Store<TrustedKeys> keys;
    private final PeerKey ownKey;
    private @Nullable View latest;

    /** The phone asks many times a second, and the answer seldom changes. */
    private record View(ServerAddress server, Contacts general, TrustedKeys specific, Contacts result) {}

    AddressBook(Store<Contacts> contacts, Store<TrustedKeys> keys, PeerKey ownKey) {
        this.contacts = contacts;
        this.keys = keys;
        this.ownKey = ownKey;
    }

    /** What a server's keys are filed under: the same for every way to write this machine's address. */
    public static String label(ServerAddress server) {
        String host = THIS_MACHINE.matcher(server.host()).matches()
                ? "localhost"
                : server.host().replaceFirst("\\.$", "");
        return new ServerAddress(false, host, server.port(), server.path())
                .toString()
                .replace("ws://", "");
    }

    /** Everybody, with the keys that hold on that server. */
    public synchronized Contacts on(ServerAddress server) {
        Contacts general = contacts.get();
        TrustedKeys specific = keys.get();
        if (latest == null
                || !latest.server().equals(server)
                || !latest.general().equals(general)
                || !latest.specific().equals(specific)) {
            latest = new View(server, general, specific, combine(label(server), general, specific));
        }
        return latest.result();
    }

    /** Changes what {@link #on} gives. Favourites are the same on every server. */
    public synchronized void update(ServerAddress server, UnaryOperator<Contacts> change) {
        Contacts before = on(server);
        Contacts after = change.apply(before);
        Set<String> names = new HashSet<>(before.people().keySet());
        names.addAll(after.people().keySet());
        names.forEach(name -> file(label(server), before.get(name), after.get(name)));
    }

    public List<TrustedKey> all() {
        Stream<TrustedKey> general = contacts.get().people().values().stream()
                .filter(contact -> !contact.key().isEmpty())
                .map(contact ->
                        new TrustedKey(TrustedKey.ANY_SERVER, contact.name(), contact.key(), contact.autoAnswer()));
        return Stream.concat(general, keys.get().keys().stream()).toList();
    }

    public synchronized void forget(TrustedKey key) {
        if (key.server().equals(TrustedKey.ANY_SERVER)) {
            contacts.update(general -> general.withoutKey(key.name()));
        } else {
            keys.update(specific -> specific.without(key.server(), key.name()));
        }
    }

    private Contacts combine(String server, Contacts general, TrustedKeys specific) {
        // A phone's own echo has its owner's key, which says nothing about the echo on somebody else's server.
        boolean misplacedEcho = general.get("echo").key().equals(ownKey.hex())
                && !server.equals(label(ServerAddress.loopback(ServerAddress.DEFAULT_PORT)));
        Map<String, Contact> people = new TreeMap<>((misplacedEcho ? general.withoutKey("echo") : general).people());
        for (TrustedKey key : specific.keys()) {
            if (key.server().equals(server)) {
                people.put(
                        Names.key(key.name()),
                        new Contact(
                                key.name(), key.key(), general.get(key.name()).favourite(), key.autoAnswer()));
            }
        }
        return new Contacts(people);
    }

    private void file(String server, Contact before, Contact after) {
        String name = after.name();
        if (before.favourite() != after.favourite()) {
            contacts.update(general -> general.withFavourite(name, after.favourite()));
        }
        boolean sameKey = before.key().equals(after.key());
        if (sameKey && before.autoAnswer() == after.autoAnswer()) {
            return;
        }
        if (after.key().isEmpty()) {
            keys.update(specific -> specific.without(server, name));
            contacts.update(general -> general.withoutKey(name));
        } else if (sameKey && !keys.get().has(server, name)) {
            contacts.update(general -> general.withAutoAnswer(name, after.autoAnswer()));
        } else {
            keys.update(specific -> specific.with(new TrustedKey(server, name, after.key(), after.autoAnswer())));
        }
    }
}
