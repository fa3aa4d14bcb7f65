package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission;
import intercom.call.Admission.Guest;
import intercom.call.Admission.OnChangedKey;
import intercom.net.internal.group.Permit.Verdict;
import intercom.secure.PeerKey;
import intercom.settings.Account;
import intercom.settings.AddressBook;
import intercom.settings.Approvals;
import intercom.settings.Approvals.Caller;
import intercom.settings.Contacts;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
    private static final Contacts CONTACTS =
            Contacts.NONE.withKey("ann", key('a')).withKey("bob", key('b'));
    private static final List<Guest> GUESTS = List.of(
            new Guest("Ann", Optional.empty()),
            new Guest("bob", Optional.of(key('d'))),
            new Guest("cat", Optional.empty()));

    private static final String HERE = AddressBook.label(PaperPhone.SERVER);
    private static final List<Caller> APPROVED = List.of(
            new Caller(HERE, "door", "eve", key('a').hex()),
            new Caller(HERE, "door", "bob", key('e').hex()),
            new Caller(HERE, "nursery", "fay", key('f').hex()),
            new Caller("elsewhere:7400", "door", "gus", key('f').hex()));

    private static Verdict judge(Admission rules, String name, PeerKey key) {
        Profile profile = Profile.temporary(Settings.DEFAULT.withAccount(Account.DEFAULT.withName("door")));
        profile.addressBook().update(PaperPhone.SERVER, none -> CONTACTS);
        profile.approvals().update(none -> new Approvals(APPROVED, List.of()));
        return new AdmissionGate(rules, profile, () -> PaperPhone.SERVER).verdict(name, key, Verdict.UNDECIDED);
    }

    private static PeerKey key(char digit) {
        return new PeerKey(String.valueOf(digit).repeat(64));
    }

    @ParameterizedTest
    @CsvSource({
        "WARN,ann,a,ADMITTED",
        "WARN,ann,e,ADMITTED",
        "HOLD,ann,a,ADMITTED",
        "HOLD,ANN,e,WITHHELD",
        "HOLD,new,e,ADMITTED",
        "REFUSE,ann,b,REFUSED_CHANGED_KEY",
        "REFUSE,new,e,ADMITTED"
    })
    void withNoGuestListOnlyAChangedKeyMatters(OnChangedKey policy, String name, char key, Verdict verdict) {
        assertThat(judge(new Admission(policy, List.of()), name, key(key))).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "WARN,ann,a,ADMITTED",
        "WARN,ann,e,REFUSED_STRANGER",
        "WARN,eve,a,REFUSED_STRANGER",
        "WARN,cat,c,REFUSED_STRANGER",
        "WARN,bob,b,REFUSED_STRANGER",
        "REFUSE,bob,d,ADMITTED",
        "REFUSE,bob,b,REFUSED_CHANGED_KEY",
        "HOLD,ann,e,REFUSED_STRANGER"
    })
    void aGuestNeedsBothTheNameAndItsKey(OnChangedKey policy, String name, char key, Verdict verdict) {
        assertThat(judge(new Admission(policy, GUESTS), name, key(key))).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "EVE,a,ADMITTED",
        "eve,b,REFUSED_UNTIL_APPROVED",
        "new,a,REFUSED_UNTIL_APPROVED",
        "fay,f,REFUSED_UNTIL_APPROVED",
        "gus,f,REFUSED_UNTIL_APPROVED",
        "bob,d,ADMITTED",
        "bob,e,REFUSED_STRANGER"
    })
    void anApprovalIsForOneNameKeyStationAndServerAndYieldsToAGivenKey(String name, char key, Verdict verdict) {
        assertThat(judge(new Admission(OnChangedKey.WARN, GUESTS, true), name, key(key)))
                .isEqualTo(verdict);
    }

    @Test
    void withApprovalsAndNoGuestsEvenATrustedKeyIsRefused() {
        assertThat(judge(new Admission(OnChangedKey.WARN, List.of(), true), "ann", key('a')))
                .isEqualTo(Verdict.REFUSED_UNTIL_APPROVED);
    }
}
