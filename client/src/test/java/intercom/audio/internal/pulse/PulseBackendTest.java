package intercom.audio.internal.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseBackendTest {
    @ParameterizedTest
    @CsvSource({
        "bluez_sink.00_1B_66_AA_BB_CC.a2dp_sink, bluez_sink.00_1B_66_AA_BB_CC",
        "bluez_sink.00_1B_66_AA_BB_CC.handsfree_head_unit, bluez_sink.00_1B_66_AA_BB_CC",
        "bluez_output.00_1B_66_AA_BB_CC.1.monitor, bluez_output.00_1B_66_AA_BB_CC.monitor",
        "bluez_output.00:1B:66:AA:BB:CC.monitor, bluez_output.00:1B:66:AA:BB:CC.monitor",
        "alsa_input.usb-Headset-00.mono-fallback.2, alsa_input.usb-Headset-00.mono-fallback.2"
    })
    void aHeadsetStaysTheSameDeviceInEachOfItsProfiles(String name, String lasting) {
        assertThat(PulseBackend.lastingName(name)).isEqualTo(lasting);
    }
}
