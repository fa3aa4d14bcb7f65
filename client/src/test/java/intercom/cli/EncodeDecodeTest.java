package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.file.WavWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodeDecodeTest {
    @TempDir
    Path folder;

    private final StringBuilder err = new StringBuilder();

    private int run(Object... args) {
        Run run = new Run(args);
        int status = run.status();
        err.append(run.err());
        return status;
    }

    private Path noise(int sampleRate, int channels) throws IOException {
        Path file = folder.resolve("in.wav");
        short[] sound = new short[60_002];
        Random random = new Random(1);
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) random.nextInt();
        }
        try (WavWriter wav = new WavWriter(file, sampleRate, channels)) {
            wav.write(sound, sound.length / 2);
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({"48000, 2", "44100, 1", "8000, 2"})
    void theOutputHasTheRateLengthAndChannelsOfTheInput(int sampleRate, int channels) throws IOException {
        Path in = noise(sampleRate, channels);

        assertThat(run("encode", in, folder.resolve("a.icw"), "--preset", "lossless", "--chunk", 512))
                .isZero();
        assertThat(run("decode", folder.resolve("a.icw"), folder.resolve("out.wav")))
                .isZero();
        assertThat(folder.resolve("out.wav")).hasSameBinaryContentAs(in);
        assertThat(err.toString()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"--effort=full, 3", "--effort=quick, 3", "--effort=least, 1", "--for-release-2, 2", "--for-release-1, 1"
    })
    void aFileHasTheOldestVersionThatItsCoderNeeds(String flag, byte version) throws IOException {
        Path icw = folder.resolve("a.icw");

        assertThat(run("encode", noise(48_000, 2), icw, "--bitrate", 64, flag)).isZero();
        assertThat(Files.readAllBytes(icw)[4]).isEqualTo(version);
        assertThat(run("decode", icw, folder.resolve("out.wav"))).isZero();
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aCutFileIsSavedWithAWarning() throws IOException {
        Path icw = folder.resolve("a.icw");
        run("encode", noise(48_000, 2), icw);
        Files.write(icw, Arrays.copyOf(Files.readAllBytes(icw), (int) Files.size(icw) - 1));

        assertThat(run("decode", icw, folder.resolve("out.wav"))).isZero();
        assertThat(err.toString()).contains("cut short", "saved the first 0.5").hasLineCount(1);
        assertThat(Files.size(folder.resolve("out.wav"))).isGreaterThan(90_000);
    }

    @Test
    void aFailedRunLeavesNothingAndHarmsNothing() throws IOException {
        Path in = noise(48_000, 2);
        Path kept = Files.writeString(folder.resolve("kept"), "precious");

        assertThat(run("decode", in, kept)).isEqualTo(1);
        assertThat(run("decode", folder, kept)).isEqualTo(1);
        assertThat(run("encode", folder.resolve("missing.wav"), kept)).isEqualTo(1);
        assertThat(run("encode", in, in)).isEqualTo(1);
        assertThat(run("encode", in, kept, "--wavelet", "db20", "--levels", 6, "--overlap", "full"))
                .isEqualTo(2);

        assertThat(err.toString()).contains("not an .icw file", "no such file", "also the input", "at most 3 levels");
        assertThat(kept).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.wav", "kept");
    }
}
