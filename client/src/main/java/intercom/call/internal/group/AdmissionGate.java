package intercom.call.internal.group;

import intercom.call.Admission;
import intercom.call.Admission.OnChangedKey;
import intercom.net.CallState;
import intercom.net.ServerAddress;
import intercom.net.internal.group.GroupState.PeerState;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Permit.Verdict;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.settings.Approvals.Caller;
import intercom.settings.Approvals.Refusal;
import intercom.settings.Contacts;
import intercom.settings.Profile;
import intercom.signal.Names;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Gives the verdict on each peer, by the phone's {@link Admission} and the keys that are trusted on its server. */
public final class AdmissionGate {
    private record ProvenPeer(String name, PeerKey key) {}

    private final Admission rules;
    private final Profile profile;
    private final AddressBook addressBook;
    private final Supplier<ServerAddress> server;
    private Contacts seenContacts = Contacts.NONE;
    private List<Caller> seenApproved = List.of();

    public AdmissionGate(Admission rules, Profile profile, Supplier<ServerAddress> server) {
        this.rules = rules;
        this.profile = profile;
        this.addressBook = profile.addressBook();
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

    /** Whether a key has been trusted, approved or forgotten since this was last asked. */
    boolean hasNewKeys() {
        Contacts contacts = contacts();
        List<Caller> approved = profile.approvals().get().approved();
        boolean same = contacts.equals(seenContacts) && approved.equals(seenApproved);
        seenContacts = contacts;
        seenApproved = approved;
        return !same;
    }

    /** Call again whenever it {@link #hasNewKeys}. */
    void judge(PeerState peer) {
        peer.key().ifPresent(key -> judge(peer.name(), key, peer.permit()));
    }

    void judge(String name, PeerKey key, Permit permit) {
        if (permit.verdict().refuses()) {
            return;
        }
        Verdict verdict = verdict(name, key, permit.verdict());
        if (rules.approvals() && verdict.refuses() && verdict != Verdict.REFUSED_CHANGED_KEY) {
            Refusal refusal =
                    new Refusal(caller(name, key), permit.code(), Instant.now(), verdict == Verdict.REFUSED_STRANGER);
            profile.approvals().update(approvals -> approvals.with(refusal));
        }
        permit.decide(verdict);
    }

    /** If so, whoever is not refused is on it. */
    boolean hasGuestList() {
        return rules.approvals() || !rules.guests().isEmpty();
    }

    boolean keyChanged(CallState call) {
        return proven(call)
                .filter(peer -> keyChanged(peer.name(), peer.key(), contacts()))
                .isPresent();
    }

    Verdict verdict(String name, PeerKey key, Verdict before) {
        Contacts contacts = contacts();
        boolean changed = keyChanged(name, key, contacts);

        if (changed && rules.onChangedKey() == OnChangedKey.REFUSE) {
            return Verdict.REFUSED_CHANGED_KEY;
        } else if (hasGuestList() && !expectedKeys(name, key, contacts).contains(key)) {
            return rules.approvals() && guestKeys(name, contacts).isEmpty()
                    ? Verdict.REFUSED_UNTIL_APPROVED
                    : Verdict.REFUSED_STRANGER;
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

    /** The keys given or approved for a guest count for more than the one that is remembered. */
    private boolean keyChanged(String name, PeerKey key, Contacts contacts) {
        List<PeerKey> expected = expectedKeys(name, key, contacts);
        return expected.isEmpty() ? contacts.keyChanged(name, key) : !expected.contains(key);
    }

    /** An approval counts only for a name that the rules have no key for. */
    private List<PeerKey> expectedKeys(String name, PeerKey shown, Contacts contacts) {
        List<PeerKey> given = guestKeys(name, contacts);
        if (!given.isEmpty() || !rules.approvals()) {
            return given;
        }
        return profile.approvals().get().approved().stream()
                .filter(caller(name, shown)::isNamesakeOf)
                .map(approved -> new PeerKey(approved.key()))
                .toList();
    }

    private Caller caller(String name, PeerKey key) {
        String station = profile.settings().get().account().name();
        return new Caller(AddressBook.label(server.get()), station, name, key.hex());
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
