package intercom.codec.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Encoder;
import intercom.codec.Entropy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntropyStageTest {
    @ParameterizedTest
    @CsvSource({"RANGE,", "HUFFMAN, 0", "DEFLATE, 1"})
    void codersKeepTheirNumbers(Entropy kind, Integer numberAfterTheFlag) {
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        RangeEncoder out = new RangeEncoder();
        out.start(payload, 0);
        new EntropyStage(CodecSettings.DEFAULT.framing().bands()).write(kind, out);
        RangeDecoder in = new RangeDecoder();
        in.start(payload, 0, out.finish());

        assertThat(in.rare() ? Integer.valueOf(in.uniform(2)) : null).isEqualTo(numberAfterTheFlag);
    }
}
