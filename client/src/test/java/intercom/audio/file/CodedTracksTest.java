package intercom.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MP3 and Ogg Vorbis, against the tones that the fixtures were made of. One frame out of step would fail them. */
class CodedTracksTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "stereo.mp3, 44100, 2, 9000",
        "mono.mp3, 22050, 1, 5000",
        "narrow.mp3, 8000, 1, 4000",
        "stereo.ogg, 44100, 2, 9000",
        "mono.ogg, 8000, 1, 64000"
    })
    void theSoundHasTheOriginalsLengthAndTiming(String name, int rate, int channels, int frames) throws IOException {
        Heard heard = read(Bytes.resource(name));

        assertThat(List.of(heard.sampleRate(), heard.channels())).containsExactly(rate, channels);
        assertThat(heard.samples()).hasSize(2 * frames);
        assertThat(heard.notices()).isEmpty();
        assertThat(errorDb(heard, 0, 0, frames, tone(440, rate))).isLessThan(-22);
        assertThat(errorDb(heard, 1, 0, frames, tone(channels == 1 ? 440 : 1000, rate)))
                .isLessThan(-22);
    }

    @Test
    void anMp3StatesItsLengthOnlyInItsInfoFrameAndWithoutOneKeepsItsTiming() throws IOException {
        try (AudioReader reader = AudioFile.open(Files.write(folder.resolve("a"), Bytes.resource("stereo.mp3")))) {
            assertThat(reader.frames()).hasValue(9000);
        }
        Heard bare = read(Bytes.resource("bare.mp3"));
        assertThat(bare.samples().size() / 2).isBetween(9000, 9000 + 2 * 1152);
        assertThat(errorDb(bare, 1, 0, 9000, tone(1000, 44_100))).isLessThan(-22);
    }

    @Test
    void tagsAndTheirPaddingAreNotSound() throws IOException {
        byte[] plain = Bytes.resource("mono.mp3");
        Bytes tagged = Bytes.big()
                .text("ID3\4\0\0\0\0\1\0")
                .raw(Arrays.copyOf(Bytes.resource("bare.mp3"), 128))
                .raw(new byte[300])
                .raw(plain)
                .text("APETAGEX")
                .raw(new byte[56])
                .text("TAG")
                .raw(new byte[125]);
        assertThat(read(tagged.toArray())).isEqualTo(read(plain));
    }

    @Test
    void anMp3ThatWasCutFromAStreamOpens() throws IOException {
        byte[] whole = Bytes.resource("bare.mp3");
        Heard heard = Heard.from(
                AudioFile.open(Files.write(folder.resolve("a"), Arrays.copyOfRange(whole, 100, whole.length))));
        assertThat(heard.samples()).hasSize(read(whole).samples().size() - 2 * 1152);
        assertThat(heard.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp3", "ogg"})
    void joinedFilesPlayInTurnUntilTheRateChanges(String kind) throws IOException {
        byte[] stereo = Bytes.resource("stereo." + kind);
        List<Integer> once = read(stereo).samples();
        Heard joined = read(Bytes.big()
                .raw(stereo)
                .raw(stereo)
                .raw(Bytes.resource("mono." + kind))
                .toArray());

        assertThat(joined.samples().subList(once.size(), joined.samples().size()))
                .isEqualTo(once);
        assertThat(joined.notices()).singleElement().asString().contains("changes its rate or channels at 0.41 s");
    }

    @Test
    void vorbisHasItsCentreBetweenLeftAndRight() throws IOException {
        Heard heard = read(Bytes.resource("three.ogg"));
        double centre = Math.sqrt(0.5);
        IntToDoubleFunction right = frame -> (tone(1000, 8000).applyAsDouble(frame)
                        + centre * tone(1500, 8000).applyAsDouble(frame))
                / (1 + centre);
        assertThat(errorDb(heard, 1, 0, 2000, right)).isLessThan(-20);
    }

    @Test
    void aDamagedPageBecomesSilenceAndTheRestKeepsItsTiming() throws IOException {
        byte[] file = Bytes.resource("mono.ogg");
        file[pageStart(file, 2) + 300] ^= 1;
        Heard heard = read(file);

        assertThat(heard.notices()).singleElement().asString().contains("damaged at");
        assertThat(heard.samples()).hasSize(2 * 64_000);
        assertThat(heard.samples().subList(0, 2000)).containsOnly(0);
        assertThat(errorDb(heard, 0, 63_000, 64_000, tone(440, 8000))).isLessThan(-22);
    }

    @Test
    void damageInAnMp3IsPointedOutAndTheRestIsRead() throws IOException {
        byte[] file = Bytes.resource("stereo.mp3");
        Arrays.fill(file, 1200, 1600, (byte) 0);
        Heard heard = read(file);

        assertThat(heard.notices().get(0)).contains("damaged at");
        assertThat(heard.samples().size() / 2).isGreaterThan(9000 - 2 * 1152);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stereo.mp3", "bare.mp3", "mono.ogg"})
    void aFileThatIsCutShortSaysSo(String name) throws IOException {
        byte[] file = Bytes.resource(name);
        Heard heard = read(Arrays.copyOf(file, file.length - 500));
        assertThat(heard.samples()).isNotEmpty();
        assertThat(heard.notices()).singleElement().asString().contains("cut short");
    }

    @ParameterizedTest
    @CsvSource({
        "stereo.ogg, 50, none of its pages is intact",
        "stereo.ogg, 1000, Vorbis headers are incomplete",
        "stereo.ogg, -10, none of its sound is intact",
        "stereo.mp3, 300, no frames follow"
    })
    void aFileWithNoSoundLeftIsRefused(String name, int bytes, String cause) throws IOException {
        byte[] file = Bytes.resource(name);
        assertThatThrownBy(() -> read(Arrays.copyOf(file, Math.floorMod(bytes, file.length))))
                .isInstanceOf(UnsupportedAudioException.class)
                .hasMessageContainingAll("is damaged", cause);
    }

    /** With no dimension JOrbis loops for ever, and with so many entries it takes 64 MB and more. */
    @ParameterizedTest
    @CsvSource({"0, 16", "4, 16777215"})
    void aCodebookThatAsksForTooMuchIsRefused(int dimensions, int entries) throws IOException {
        byte[] file = Bytes.resource("stereo.ogg");
        byte[] sizes = Bytes.little().of(2, dimensions).of(3, entries).toArray();
        System.arraycopy(sizes, 0, file, new String(file, ISO_8859_1).indexOf("BCV") + 3, sizes.length);
        assertThatThrownBy(() -> read(OggChecksums.mend(file))).hasMessageContaining("make no sense");
    }

    private Heard read(byte[] content) throws IOException {
        return Heard.bothWays(folder, Bytes.big().raw(content));
    }

    private static int pageStart(byte[] file, int page) {
        int start = 0;
        for (int i = 0; i < page; i++) {
            start = new String(file, ISO_8859_1).indexOf("OggS", start + 1);
        }
        return start;
    }

    private static IntToDoubleFunction tone(double hertz, int rate) {
        return frame -> 16_384 * Math.sin(2 * Math.PI * hertz * frame / rate);
    }

    private static double errorDb(Heard heard, int side, int from, int to, IntToDoubleFunction original) {
        double error = 0;
        double energy = 0;
        for (int frame = from; frame < to; frame++) {
            error += Math.pow(heard.samples().get(2 * frame + side) - original.applyAsDouble(frame), 2);
            energy += Math.pow(original.applyAsDouble(frame), 2);
        }
        return 10 * Math.log10(error / energy);
    }
}
