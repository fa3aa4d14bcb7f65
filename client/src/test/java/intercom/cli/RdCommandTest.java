package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.file.WavWriter;
import intercom.lab.Study;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RdCommandTest {
    private static final int FRAMES = 12_000;

    @TempDir
    Path clips;

    @TempDir
    Path results;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    /** Bass-heavy and nearly mono, like most real sound. */
    @BeforeEach
    void writeAClip() throws IOException {
        Random random = new Random(1);
        short[] sound = new short[2 * FRAMES];
        for (int frame = 0; frame < FRAMES; frame++) {
            double mid = 9000 * Math.sin(frame * 0.021) + 2000 * Math.sin(frame * 0.13) + 30 * random.nextGaussian();
            sound[2 * frame] = (short) mid;
            sound[2 * frame + 1] = (short) (0.98 * mid);
        }
        try (WavWriter writer = new WavWriter(clips.resolve("=tone.wav"), 48_000, 2)) {
            writer.write(sound, FRAMES);
        }
    }

    @Test
    @Tag("slow")
    void everyStudyGivesATableAndAPlot() throws IOException {
        Files.writeString(clips.resolve("notes.txt"), "not sound");
        assertThat(rd("--steps", "16,512", "--step", "512")).isZero();
        assertThat(err.toString()).contains("skipped", "notes.txt", "measured stages");
        assertThat(out.toString()).contains("DWT, overlap stream");
        for (Study study : Study.values()) {
            assertThat(Files.readAllLines(results.resolve(study + ".csv"))).hasSizeGreaterThan(4);
            BufferedImage plot = ImageIO.read(results.resolve(study + ".png").toFile());
            assertThat(plot.getWidth()).isEqualTo(1000);
        }
        assertThat(cell("delay", "none,256,", 0)).isZero();
        assertThat(cell("delay", "stream,256,", 0)).isEqualTo(248);
        assertThat(cell("delay", "full,256,", 0)).isEqualTo(512);
        assertThat(cell("gains", "db5,5,0,", 2)).isEqualTo(1);
        assertThat(cell("gains", "int-haar,5,0,", 2)).isCloseTo(Math.sqrt(32), within(0.001));
        assertThat(cell("borders", "none,0,", 1)).isGreaterThan(cell("borders", "stream,0,", 1) + 6);
    }

    @Test
    void eachStageLowersTheRateAtOneStep() throws IOException {
        assertThat(rd("--study", "stages", "--steps", "16")).isZero();
        double plain = cell("stages", "no transform,'=tone.wav,", 0);
        double midSide = cell("stages", "mst32,'=tone.wav,", 0);
        double wavelets = cell("stages", "\"DWT, overlap stream\",'=tone.wav,", 0);
        assertThat(midSide).isLessThan(0.9 * plain);
        assertThat(wavelets).isLessThan(0.5 * midSide);
        double uniformQuantiserDb = 10 * Math.log10((9000.0 * 9000 + 2000 * 2000) / 2 / (16 * 16 / 12.0));
        assertThat(cell("stages", "\"DWT, overlap full\",'=tone.wav,", 1)).isCloseTo(uniformQuantiserDb, within(4.0));
    }

    @Test
    void scoresStandBesideTheSnr() throws IOException {
        assertThat(rd("--study", "entropy", "--steps", "16", "--scorer", "echo -1.5; :"))
                .isZero();
        assertThat(cell("entropy", "huffman,'=tone.wav,", 2)).isEqualTo(-1.5);
    }

    @Test
    void variantsThatDoNotFitAreSkippedAndNamed() throws IOException {
        assertThat(rd("--study", "stages", "--steps", "16", "--chunk", "64")).isZero();
        assertThat(err.toString()).contains("skipped overlap full: 5 levels of db5 do not fit");
        assertThat(Files.readString(results.resolve("stages.csv")))
                .contains("overlap stream")
                .doesNotContain("overlap full");
    }

    @Test
    void failedRunLeavesEarlierResultsAlone() throws IOException {
        Path earlier = Files.writeString(results.resolve("stages.csv"), "earlier");
        assertThat(rd("--scorer", "false")).isEqualTo(1);
        assertThat(err.toString()).hasLineCount(1).contains("the scorer ended with status 1");
        assertThat(results.toFile().list()).hasSize(1);
        assertThat(earlier).hasContent("earlier");
    }

    @Test
    void folderWithoutSoundIsAnError() throws IOException {
        new WavWriter(clips.resolve("=tone.wav"), 48_000, 2).close();
        assertThat(rd()).isEqualTo(1);
        assertThat(err.toString()).contains("is silent", "no sound to measure");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--steps=0", "--seconds=NaN", "--lossless", "--study=colour", "--wavelet=db99"})
    void badValuesAreUsageErrors(String flag) {
        assertThat(rd(flag)).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1);
    }

    private int rd(String... flags) {
        Stream<String> command = Stream.of("rd", clips.toString(), "--out", results.toString());
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
    }

    /** A number from the first row that starts so; columns count from the end of that start. */
    private double cell(String table, String rowStart, int column) throws IOException {
        List<String> rows = Files.readAllLines(results.resolve(table + ".csv"));
        String row = rows.stream()
                .filter(line -> line.startsWith(rowStart))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(row.substring(rowStart.length()).split(",", -1)[column]);
    }
}
