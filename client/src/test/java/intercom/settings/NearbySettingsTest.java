package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.net.ServerAddress;
import org.junit.jupiter.api.Test;

class NearbySettingsTest {
    private static final NearbySettings AGREED = NearbySettings.DEFAULT.withAgreed(true);

    @Test
    void aPasswordStaysWithItsServerAndOutOfLogs() {
        NearbySettings hall = AGREED.withVisit("hall", "Hall").withPassword("sesame");
        NearbySettings attic = hall.withVisit("attic", "Hall");
        assertThat(attic.password()).isEmpty();
        assertThat(attic.withVisit("ws://hall:7400", "").password()).isEqualTo("sesame");
        assertThat(hall.toString()).doesNotContain("sesame");
    }

    @Test
    void takingConsentBackEndsOnlyAVisitThatNeedsSeeking() {
        assertThat(AGREED.withVisit("217f6125f0f0.intercom.local", "")
                        .withAgreed(false)
                        .away())
                .isFalse();
        assertThat(AGREED.withVisit("192.168.1.5", "").withAgreed(false).away()).isTrue();
    }

    @Test
    void aFirstAnswerOfNoEndsTheSeekingThatAnInvitationBegan() {
        NearbySettings invited = NearbySettings.DEFAULT.withVisit("217f6125f0f0.intercom.local", "");
        assertThat(invited.withAgreed(false).away()).isFalse();
        assertThat(invited.withAgreed(true).away()).isTrue();
    }

    @Test
    void anInvitationToOnesOwnServerIsTheWayBack() {
        Account own = new Account("studio", "home", "sesame", true);
        Settings away = Settings.DEFAULT.withAccount(own).withVisit(ServerAddress.parse("hall"), "Hall");
        assertThat(away.accountInUse()).isEqualTo(new Account("studio", "hall", "", false));
        assertThat(away.withVisit(ServerAddress.parse("home"), "").accountInUse())
                .isEqualTo(own);
    }
}
