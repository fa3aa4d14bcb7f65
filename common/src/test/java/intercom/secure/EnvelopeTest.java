package intercom.secure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeTest {
    @ParameterizedTest
    @CsvSource({"MEDIA, 0x90", "PROBE, 0x91", "ANSWER, 0x92", "ADDRESSES, 0x93", "BYE, 0x94"})
    void kindsKeepTheirNumbers(Envelope.Kind kind, int firstByte) {
        byte[] header = new byte[Envelope.HEADER_BYTES];
        Envelope.writeHeader(kind, 0, header);

        assertThat(header[0]).isEqualTo((byte) firstByte);
        assertThat(Envelope.kind(header)).isEqualTo(kind);
    }

    @Test
    void aKindOfALaterReleaseIsUnknown() {
        assertThat(Envelope.kind(new byte[] {(byte) 0x9F})).isNull();
    }
}
