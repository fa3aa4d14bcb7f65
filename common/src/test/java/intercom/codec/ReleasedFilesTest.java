package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files that a release wrote with the settings that {@code IcwTest}'s leave out, each beside the 16-bit little-endian
 * samples that the release decoded from it. Never remake one.
 */
class ReleasedFilesTest {
    /** Lossy files may round the other way on another processor. */
    @ParameterizedTest
    @CsvSource({
        "release-1/mono, 44100, 1, 1",
        "release-1/redundant, 48000, 2, 1",
        "release-1/trimmed, 48000, 2, 1",
        "release-1/band-steps, 48000, 2, 1",
        "release-1/lossless-int44, 48000, 2, 0",
        "release-2/low-rate, 48000, 2, 1",
        "release-2/low-rate-mono, 44100, 1, 1"
    })
    void soundsAsItDid(String name, int rate, int channels, short rounding) throws IOException {
        try (InputStream file = fixture(name + ".icw");
                InputStream samples = fixture(name + ".pcm")) {
            ShortBuffer expected = ByteBuffer.wrap(samples.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            IcwReader reader = new IcwReader(file);
            assertThat(reader.sampleRate()).isEqualTo(rate);
            assertThat(reader.channels()).isEqualTo(channels);

            List<String> damage = reader.decode(
                    (stereo, frames) -> {
                        for (int i = 0; i < 2 * frames; i += 2 / channels) {
                            assertThat(stereo[i]).isCloseTo(expected.get(), within(rounding));
                        }
                    },
                    Runnable::run);

            assertThat(damage).isEmpty();
            assertThat(expected.remaining()).isZero();
        }
    }

    private static InputStream fixture(String name) {
        return ReleasedFilesTest.class.getResourceAsStream(name);
    }
}
