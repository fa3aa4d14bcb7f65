package intercom.settings;

import intercom.secure.PeerKey;
import intercom.signal.Names;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What the user knows about other people, by folded name. */
public record Contacts(Map<String, Contact> people) {
    public static final Contacts NONE = new Contacts(Map.of());

    public Contacts {
        Map<String, Contact> folded = new TreeMap<>();
        people.forEach((key, contact) -> {
            // An earlier release folded fewer characters away. Its look-alike of a name must not replace the real one.
            String now = Names.key(key);
            if (now.equals(key) || !folded.containsKey(now)) {
                folded.put(now, contact);
            }
        });
        people = Collections.unmodifiableMap(folded);
    }

    /**
     * One person.
     *
     * @param key the key that this name is trusted to have, in hexadecimal; empty before the first call
     * @param autoAnswer whether calls from this name with this key are answered at once
     */
    public record Contact(String name, String key, boolean favourite, boolean autoAnswer) {
        public Contact {
            key = key.isEmpty() ? key : new PeerKey(key).hex();
        }

        public Optional<PeerKey> trustedKey() {
            return key.isEmpty() ? Optional.empty() : Optional.of(new PeerKey(key));
        }
    }

    /** A stranger is a contact with nothing set. */
    public Contact get(String name) {
        return people.getOrDefault(Names.key(name), new Contact(name, "", false, false));
    }

    public List<String> favourites() {
        return people.values().stream()
                .filter(Contact::favourite)
                .map(Contact::name)
                .toList();
    }

    public boolean keyChanged(String name, PeerKey key) {
        return get(name).trustedKey().filter(known -> !known.equals(key)).isPresent();
    }

    public boolean answersAutomatically(String name, PeerKey key) {
        return get(name).autoAnswer() && get(name).key().equals(key.hex());
    }

    public Contacts withFavourite(String name, boolean favourite) {
        Contact old = get(name);
        return with(new Contact(old.name(), old.key(), favourite, old.autoAnswer()));
    }

    /** Takes effect only for someone whose key is known, as a name alone proves nothing. */
    public Contacts withAutoAnswer(String name, boolean autoAnswer) {
        Contact old = get(name);
        return with(new Contact(
                old.name(), old.key(), old.favourite(), autoAnswer && !old.key().isEmpty()));
    }

    /** A new key does not inherit the old one's right to open the microphone. */
    public Contacts withKey(String name, PeerKey key) {
        Contact old = get(name);
        return old.key().equals(key.hex()) ? this : with(new Contact(name, key.hex(), old.favourite(), false));
    }

    /** The next key seen for this name counts as its first. */
    public Contacts withoutKey(String name) {
        Contact old = get(name);
        return old.key().isEmpty() ? this : with(new Contact(old.name(), "", old.favourite(), false));
    }

    private Contacts with(Contact contact) {
        Map<String, Contact> changed = new TreeMap<>(people);
        changed.put(Names.key(contact.name()), contact);
        return new Contacts(changed);
    }
}
