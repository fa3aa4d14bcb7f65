package intercom.call.internal.group;

import intercom.call.Admission;
import intercom.call.Admission.OnChangedKey;
import intercom.net.CallState;
import intercom.net.ServerAddress;
import intercom.net.internal.group.GroupState.PeerState;
import intercom.net.internal.group.Permit.Verdict;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.settings.Contacts;
import intercom.signal.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Gives the verdict on each peer, by the phone's {@link Admission} and the keys that are trusted on its server. */
public final class AdmissionGate {
    private record ProvenPeer(String name, PeerKey key) {}

    private final Admission rules;
    private final AddressBook addressBook;
    private final Supplier<ServerAddress> server;

    public AdmissionGate(Admission rules, AddressBook addressBook, Supplier<ServerAddress> server) {
        this.rules = rules;
        this.addressBook = addressBook;
        this.server = server;
    }

    public Contacts contacts() {
        return addressBook.on(server.get());
    }

    public void updateContacts(UnaryOperator<Contacts> change) {
        addressBook.update(server.get(), change);
    }

    /** Trusts the key that was proven in that call, if one was. */
    public void trust(CallState call) {
        proven(call).ifPresent(peer -> updateContacts(contacts -> contacts.withKey(peer.name(), peer.key())));
    }

    /** Call again whenever keys may have been trusted or forgotten. */
    void judge(PeerState peer) {
        peer.key()
                .ifPresent(key -> peer.permit()
                        .decide(verdict(peer.name(), key, peer.permit().verdict())));
    }

    boolean keyChanged(CallState call) {
        return proven(call)
                .filter(peer -> keyChanged(peer.name(), peer.key(), contacts()))
                .isPresent();
    }

    Verdict verdict(String name, PeerKey key, Verdict before) {
        Contacts contacts = contacts();
        boolean changed = keyChanged(name, key, contacts);
        boolean hasGuestList = !rules.guests().isEmpty();
        if (changed && rules.onChangedKey() == OnChangedKey.REFUSE) {
            return Verdict.REFUSED_CHANGED_KEY;
        } else if (hasGuestList && !guestKeys(name, contacts).contains(key)) {
            return Verdict.REFUSED_STRANGER;
        } else if (before == Verdict.ADMITTED_ONCE) {
            return before;
        }
        // Forgetting the old key is not a decision for the new one.
        boolean stillInDoubt =
                before == Verdict.WITHHELD && contacts.get(name).key().isEmpty();
        return stillInDoubt || (changed && rules.onChangedKey() == OnChangedKey.HOLD)
                ? Verdict.WITHHELD
                : Verdict.ADMITTED;
    }

    /** The keys given for a guest count for more than the one that is remembered. */
    private boolean keyChanged(String name, PeerKey key, Contacts contacts) {
        List<PeerKey> expected = guestKeys(name, contacts);
        return expected.isEmpty() ? contacts.keyChanged(name, key) : !expected.contains(key);
    }

    private List<PeerKey> guestKeys(String name, Contacts contacts) {
        return rules.guests().stream()
                .filter(guest -> Names.same(guest.name(), name))
                .flatMap(guest -> guest.key().or(() -> contacts.get(name).trustedKey()).stream())
                .toList();
    }

    private static Optional<ProvenPeer> proven(CallState call) {
        if (call instanceof CallState.Incoming incoming) {
            return Optional.ofNullable(incoming.key()).map(key -> new ProvenPeer(incoming.peer(), key));
        } else if (call instanceof CallState.Connecting connecting) {
            return Optional.of(new ProvenPeer(connecting.peer(), connecting.key()));
        }
        return call instanceof CallState.Connected connected
                ? Optional.of(new ProvenPeer(connected.peer(), connected.key()))
                : Optional.empty();
    }
}
