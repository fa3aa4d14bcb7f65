package intercom.call;

import intercom.secure.PeerKey;
import intercom.settings.Contacts;
import intercom.signal.Names;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a name with a key may hear us, whoever placed the call.
 *
 * @param guests the only people who may; empty for anybody
 */
public record Admission(OnChangedKey onChangedKey, List<Guest> guests) {
    public static final Admission ANYBODY = new Admission(OnChangedKey.WARN, List.of());

    /** For a phone with a person at it. */
    public static final Admission ASK_FIRST = new Admission(OnChangedKey.HOLD, List.of());

    public Admission {
        guests = List.copyOf(guests);
    }

    /** What to do about a name that is trusted with another key. */
    public enum OnChangedKey {
        WARN,
        /** The call connects, but the peer hears nothing until the user decides. */
        HOLD,
        REFUSE
    }

    /** Somebody who is allowed, with this key or else with the one that is trusted for the name at the time. */
    public record Guest(String name, Optional<PeerKey> key) {}

    enum Ruling {
        ADMIT,
        HOLD,
        REFUSE_CHANGED_KEY,
        REFUSE_STRANGER;

        boolean refuses() {
            return this == REFUSE_CHANGED_KEY || this == REFUSE_STRANGER;
        }
    }

    Ruling judge(String name, PeerKey key, Contacts contacts) {
        boolean changed = keyChanged(name, key, contacts);
        if (changed && onChangedKey == OnChangedKey.REFUSE) {
            return Ruling.REFUSE_CHANGED_KEY;
        }
        if (!guests.isEmpty()) {
            return keysOf(name, contacts).contains(key) ? Ruling.ADMIT : Ruling.REFUSE_STRANGER;
        }
        return changed && onChangedKey == OnChangedKey.HOLD ? Ruling.HOLD : Ruling.ADMIT;
    }

    /** The keys given for a guest count for more than the one that is remembered. */
    boolean keyChanged(String name, PeerKey key, Contacts contacts) {
        List<PeerKey> expected = keysOf(name, contacts);
        return expected.isEmpty() ? contacts.keyChanged(name, key) : !expected.contains(key);
    }

    private List<PeerKey> keysOf(String name, Contacts contacts) {
        return guests.stream()
                .filter(guest -> Names.same(guest.name(), name))
                .flatMap(guest -> guest.key().or(() -> contacts.get(name).trustedKey()).stream())
                .toList();
    }
}
