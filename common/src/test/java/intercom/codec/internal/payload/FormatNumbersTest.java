package intercom.codec.internal.payload;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Coded;
import intercom.codec.Framing;
import intercom.codec.Sounds;
import intercom.wavelet.Wavelet;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored files and older peers hold these numbers. If this fails, mend the code and not the test. */
class FormatNumbersTest {
    private static final String WAVELETS_FROM_0 = """
            haar db2 db3 db4 db5 db6 db7 db8 db9 db10 db11 db12 db13 db14 db15 db16 db17 db18 db19 db20
            sym4 sym5 sym6 sym7 sym8 sym9 sym10 sym11 sym12 sym13 sym14 sym15 sym16 sym17 sym18 sym19 sym20
            cdf22 cdf97 int-haar int22 int42 int44 int62""";

    @Test
    void waveletsKeepTheirNumbers() {
        String[] names = WAVELETS_FROM_0.split("\\s", -1);
        for (int number = 0; number < names.length; number++) {
            Wavelet wavelet = Wavelet.parse(names[number]);
            assertThat(HeaderNumbers.of(wavelet)).isEqualTo(number);
            assertThat(HeaderNumbers.WAVELETS.find(number)).isEqualTo(wavelet);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bitrate=128, 12",
        "bitrate=64, 1b",
        "lossless, 0a",
        "step=1 wavelet=haar levels=1, 4201",
        "step=1 wavelet=int62 levels=3, c2dc",
        "overlap=none, 3200",
        "overlap=redundant, 3201",
        "overlap=trimmed, 3202",
        "overlap=full, 3203"
    })
    void headersKeepTheirNumbers(String changes, String hex) {
        assertHeader(Coded.settings(changes).forRelease2(), hex);
    }

    @ParameterizedTest
    @CsvSource({
        "chunk=256, 0e",
        "chunk=512, 0f",
        "chunk=1024, 16",
        "chunk=2048, 17",
        "overlap=none, 2e00",
        "chunk=128, 11"
    })
    void soDoThoseOfFormatThree(String changes, String hex) {
        assertHeader(Coded.settings(changes), hex);
    }

    private static void assertHeader(CodecSettings settings, String hex) {
        byte[] header = HexFormat.of().parseHex(hex);

        assertThat(new Coded(settings, Sounds.music(256), true).payloads.get(0)).startsWith(header);
        assertThat(Framing.of(header, header.length)).isEqualTo(settings.framing());
    }
}
