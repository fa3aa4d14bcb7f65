package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.audio.file.WavWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final int FRAMES = 30_001;

    private String err = "";

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        short[] noise = new short[2 * FRAMES];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (short) random.nextInt(-3000, 3000);
        }
        try (WavWriter writer = new WavWriter(folder.resolve("in.wav"), 48_000, 2)) {
            writer.write(noise, FRAMES);
        }
    }

    @Test
    void aLosslessCallOverALongPathGivesBackTheInput() {
        assertThat(simulate("--preset lossless --delay 80")).isZero();

        assertThat(folder.resolve("out.wav")).hasSameBinaryContentAs(folder.resolve("in.wav"));
    }

    @Test
    void repeatsTheInputAndWritesReportAndStats() throws IOException {
        assertThat(
                        simulate(
                                "--seconds 3 --bitrate 128 --delay 30 --loss 5 --fec off --buffer 12 --report @r.json --stats @s.csv"))
                .isZero();

        JsonNode report = new ObjectMapper().readTree(folder.resolve("r.json").toFile());
        assertThat(report.at("/seconds").asDouble()).isEqualTo(3);
        assertThat(report.at("/sent/payloadKbps").asDouble()).isCloseTo(128, within(4.0));
        assertThat(report.at("/received/concealedPercent").asDouble()).isCloseTo(5, within(2.5));
        assertThat(report.at("/received/recovered").asInt()).isZero();
        assertThat(report.at("/delayMs/network").asDouble()).isCloseTo(30, within(0.2));
        assertThat(report.at("/delayMs/buffer").asDouble()).isCloseTo(12, within(0.2));
        assertThat(Files.readAllLines(folder.resolve("s.csv"))).hasSize(1 + 30);
        assertThat(Files.size(folder.resolve("out.wav")) - Files.size(folder.resolve("in.wav")))
                .isEqualTo(4 * (3 * 48_000 - FRAMES));
    }

    @Test
    void aTraceFromAGermanSpreadsheetLosesWhatItSays() throws IOException {
        assertThat(lostWith("sep=;\r\nsend_ms;loss_percent\r\n0;0\r\n1.000;100\r\n1.200;0\r\n", "UTF-16"))
                .isEqualTo(lostWith("send_ms,loss_percent\n0,0\n1000,100\n1200,0\n", "UTF-8"))
                .isEqualTo(37);
    }

    @Test
    void aDipOfTenMillisecondsInTheCapacityLosesNothing() throws IOException {
        assertThat(lostWith("send_ms,capacity_kbps\n0,10000\n3000,1\n3010,10000\n", "UTF-8"))
                .isZero();
    }

    private int lostWith(String trace, String encoding) throws IOException {
        Files.write(folder.resolve("t.csv"), trace.getBytes(encoding));
        assertThat(simulate("--seconds 5 --trace @t.csv --report @r.json")).isZero();
        return new ObjectMapper()
                .readTree(folder.resolve("r.json").toFile())
                .at("/received/lost")
                .asInt(-1);
    }

    @Test
    void saysSoWhenNothingArrives() {
        assertThat(simulate("--loss 100")).isZero();

        assertThat(err).contains("No sound arrived");
        assertThat(folder.resolve("out.wav").toFile())
                .hasSize(folder.resolve("in.wav").toFile().length());
    }

    @ParameterizedTest
    @CsvSource({
        "--loss 101, 2, The loss must be from 0 to 100",
        "--jitter NaN, 2, The jitter must be",
        "--drift 1e6, 2, The drift must be",
        "--seconds 0, 2, --seconds must be above 0",
        "--buffer deep, 2, or a number",
        "--fec on, 2, --fec takes",
        "--preset loud, 2, thin-link",
        "--trace @none.csv, 1, There is no trace",
        "--trace @in.wav, 1, line 1 must name the columns",
        "--stats @in.wav, 1, also the input",
        "--report @no/r.json, 1, r.json"
    })
    void badInputGetsOneLineAndLeavesNoOutput(String options, int status, String message) {
        assertThat(simulate(options)).isEqualTo(status);

        assertThat(err).contains(message).hasLineCount(1);
        assertThat(folder.toFile().list()).containsExactly("in.wav");
    }

    /** A word that begins with @ names a file in the test's folder. */
    private int simulate(String options) {
        Object[] args = Stream.concat(Stream.of("simulate", "@in.wav", "@out.wav"), Arrays.stream(options.split(" ")))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray();
        Run run = new Run(args);
        int status = run.status();
        err = run.err();
        return status;
    }
}
