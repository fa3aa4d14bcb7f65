package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import org.junit.jupiter.api.Test;

class StoredCodecTest {
    private static final CodecSettings LOW = CodecSettings.DEFAULT.withBitrate(32);

    @Test
    void theChunkThatReleaseOneWroteByDefaultIsAutomatic() {
        assertThat(StoredCodec.parse("bitrate=32 chunk=256")).isEqualTo(LOW);
        assertThat(StoredCodec.parse("bitrate=32 chunk=512")).isEqualTo(LOW.withChunkFrames(512));
    }

    @Test
    void everyChunkComesBackAndIsANumberToReleaseOne() {
        for (CodecSettings codec : new CodecSettings[] {LOW, LOW.withChunkFrames(256), LOW.withChunkFrames(1024)}) {
            assertThat(StoredCodec.parse(StoredCodec.print(codec))).isEqualTo(codec);
            assertThat(StoredCodec.print(codec)).containsPattern(" chunk=\\+?\\d+ ");
        }
    }
}
