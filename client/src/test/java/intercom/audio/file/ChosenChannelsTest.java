package intercom.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.audio.ChannelChoice;
import intercom.audio.InputChannels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChosenChannelsTest {
    @TempDir
    Path folder;

    /** An AU file of one frame, in which each of four channels holds a hundred times its number. */
    private AudioReader open(String numbers, InputChannels sides) throws IOException {
        ByteBuffer au = ByteBuffer.allocate(32)
                .putInt(0x2E736E64)
                .putInt(24)
                .putInt(8)
                .putInt(3)
                .putInt(48_000)
                .putInt(4);
        au.asShortBuffer().put(new short[] {100, 200, 300, 400});
        return AudioFile.openChannels(
                Files.write(folder.resolve("four.au"), au.array()), 48_000, ChannelChoice.parse(numbers), sides);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"3|STEREO|300|300", "4, 1|STEREO|400|100", "''|LEFT|100|100", "''|RIGHT|200|200", "3,4|MIX|350|350"
            })
    void anyChannelOrPairIsReadAlone(String numbers, InputChannels sides, short left, short right) throws IOException {
        try (AudioReader reader = open(numbers, sides)) {
            short[] frame = new short[2];

            assertThat(reader.read(frame, 1)).isOne();
            assertThat(frame).containsExactly(left, right);
            assertThat(reader.notices()).isEmpty();
        }
    }

    @Test
    void aChannelThatIsNotThereIsNamed() {
        assertThatThrownBy(() -> open("3,5", InputChannels.STEREO))
                .hasMessageEndingWith("four.au has no channel 5, only 4");
    }
}
