package intercom.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MicrophoneConsentTest {
    @ParameterizedTest
    @CsvSource({
        "Allow, Allow, Allow, false",
        "'', '', '', false",
        "Deny, Allow, Allow, true",
        "Allow, Deny, Allow, true",
        "Allow, Allow, Deny, true"
    })
    void anyOfTheThreeSwitchesForbidsIt(String computer, String user, String desktopApps, boolean denied) {
        assertThat(MicrophoneConsent.isDenied((hive, key) -> hive == MicrophoneConsent.LOCAL_MACHINE
                        ? computer
                        : key.endsWith("NonPackaged") ? desktopApps : user))
                .isEqualTo(denied);
    }
}
