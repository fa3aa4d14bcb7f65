package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission;
import intercom.call.Admission.Guest;
import intercom.call.Admission.OnChangedKey;
import intercom.net.internal.group.Permit.Verdict;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.settings.Contacts;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
    private static final Contacts CONTACTS =
            Contacts.NONE.withKey("ann", key('a')).withKey("bob", key('b'));
    private static final List<Guest> GUESTS = List.of(
            new Guest("Ann", Optional.empty()),
            new Guest("bob", Optional.of(key('d'))),
            new Guest("cat", Optional.empty()));

    private static Verdict judge(Admission rules, String name, PeerKey key) {
        AddressBook book = Profile.temporary(Settings.DEFAULT).addressBook();
        book.update(PaperPhone.SERVER, none -> CONTACTS);
        return new AdmissionGate(rules, book, () -> PaperPhone.SERVER).verdict(name, key, Verdict.UNDECIDED);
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
}
