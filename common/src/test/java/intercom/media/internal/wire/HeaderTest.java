package intercom.media.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderTest {
    @ParameterizedTest
    @CsvSource({"CHUNK, 0x40", "FRAGMENT, 0x50", "PARITY, 0x60", "REPORT, 0x70"})
    void kindsKeepTheirNumbers(Header.Kind kind, int firstByte) {
        byte[] packet = new byte[ReportField.PACKET_BYTES];
        Header.begin(packet, kind, 0, 0, 0);
        Header.putFragment(packet, 0, 2);

        assertThat(packet[0]).isEqualTo((byte) firstByte);
        assertThat(Header.kind(packet, packet.length)).isEqualTo(kind);
    }
}
