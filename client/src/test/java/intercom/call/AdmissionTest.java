package intercom.call;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission.Guest;
import intercom.call.Admission.OnChangedKey;
import intercom.call.Admission.Ruling;
import intercom.secure.PeerKey;
import intercom.settings.Contacts;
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

    private static PeerKey key(char digit) {
        return new PeerKey(String.valueOf(digit).repeat(64));
    }

    @ParameterizedTest
    @CsvSource({
        "WARN,ann,a,ADMIT",
        "WARN,ann,e,ADMIT",
        "HOLD,ann,a,ADMIT",
        "HOLD,ANN,e,HOLD",
        "HOLD,new,e,ADMIT",
        "REFUSE,ann,b,REFUSE_CHANGED_KEY",
        "REFUSE,new,e,ADMIT"
    })
    void withNoGuestListOnlyAChangedKeyMatters(OnChangedKey policy, String name, char key, Ruling ruling) {
        assertThat(new Admission(policy, List.of()).judge(name, key(key), CONTACTS))
                .isEqualTo(ruling);
    }

    @ParameterizedTest
    @CsvSource({
        "WARN,ann,a,ADMIT",
        "WARN,ann,e,REFUSE_STRANGER",
        "WARN,eve,a,REFUSE_STRANGER",
        "WARN,cat,c,REFUSE_STRANGER",
        "WARN,bob,b,REFUSE_STRANGER",
        "REFUSE,bob,d,ADMIT",
        "REFUSE,bob,b,REFUSE_CHANGED_KEY",
        "HOLD,ann,e,REFUSE_STRANGER"
    })
    void aGuestNeedsBothTheNameAndItsKey(OnChangedKey policy, String name, char key, Ruling ruling) {
        assertThat(new Admission(policy, GUESTS).judge(name, key(key), CONTACTS))
                .isEqualTo(ruling);
    }
}
