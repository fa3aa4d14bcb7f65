package intercom.audio.file;

import static intercom.audio.file.Bytes.aiff;
import static intercom.audio.file.Bytes.big;
import static intercom.audio.file.Bytes.little;
import static intercom.audio.file.Bytes.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AudioFileTest {
    /** Two stereo frames that every form, even of 8 bits, holds exactly. */
    private static final List<Integer> SOUND = List.of(256, -512, 16384, -32768);

    @TempDir
    Path folder;

    static Stream<Arguments> forms() {
        Bytes pcm = sound(little(), 2, 16);
        return Stream.of(
                argumentSet("WAV 8", wav().wavFormat(1, 2, 1, 8).chunk("data", little().of(1, 129, 126, 192, 0)), ""),
                argumentSet("WAV 12 in 16", wav().wavFormat(1, 2, 2, 12).chunk("data", pcm), ""),
                argumentSet("WAV 16", stereo16().chunk("data", pcm), ""),
                argumentSet("WAV 24", wav().wavFormat(1, 2, 3, 24).chunk("data", sound(little(), 3, 24)), "24-bit"),
                argumentSet(
                        "WAV 24 low in 32",
                        wav().wavFormat(1, 2, 4, 24)
                                .chunk("data", little().of(4, 0x010001, 0xFE0000, 0x400000, 0x800000)),
                        "24-bit"),
                argumentSet(
                        "WAV 24 sign-extended",
                        wav().extensibleFormat(1, 2, 4, 24, 3)
                                .chunk("data", little().of(4, 0x010000, -0x020001, 0x400000, -0x800000)),
                        "24-bit"),
                argumentSet(
                        "WAV 24 high in 32",
                        wav().extensibleFormat(1, 2, 4, 24, 3).chunk("data", sound(little(), 4, 32)),
                        "24-bit"),
                argumentSet(
                        "WAV 32, valid bits 0",
                        wav().extensibleFormat(1, 2, 4, 0, 3).chunk("data", sound(little(), 4, 32)),
                        "32-bit"),
                argumentSet(
                        "WAV float", wav().wavFormat(3, 2, 4, 32).chunk("data", floats(little(), 4)), "32-bit float"),
                argumentSet(
                        "WAV double",
                        wav().extensibleFormat(3, 2, 8, 64, 3).chunk("data", floats(little(), 8)),
                        "64-bit float"),
                argumentSet(
                        "RIFX",
                        big().text("RIFX\0\0\0\0WAVE").wavFormat(1, 2, 2, 16).chunk("data", sound(big(), 2, 16)),
                        ""),
                argumentSet(
                        "RF64",
                        rf64(8).text("data").of(4, -1).raw(pcm.toArray()).chunk("LIST", pcm),
                        ""),
                argumentSet("RF64 from a pipe", rf64(0).text("data").of(4, -1).raw(pcm.toArray()), ""),
                argumentSet(
                        "extra chunks",
                        wav().chunk("JUNK", little().raw(new byte[70_001]))
                                .wavFormat(1, 2, 2, 16)
                                .chunk("data", pcm)
                                .chunk("cue ", pcm),
                        ""),
                argumentSet(
                        "padding left out",
                        stereo16().text("iXML").of(4, 1).text("x").chunk("data", pcm),
                        ""),
                argumentSet(
                        "ID3 tag first",
                        big().text("ID3\4\0\0\0\0\0\2ab")
                                .raw(stereo16().chunk("data", pcm).toArray()),
                        ""),
                argumentSet("AIFF 8", aiff("", 2, 2, 8).chunk("SSND", sound(big().of(8, 0), 1, 8)), ""),
                argumentSet(
                        "AIFF with offset",
                        aiff("", 2, 2, 24).chunk("SSND", sound(big().of(4, 4, 0, -1), 3, 24)),
                        "24-bit"),
                argumentSet(
                        "AIFF from a pipe",
                        aiff("", 2, 0x1FC0_0000, 16)
                                .text("SSND")
                                .of(4, 0x7F00_0008, 0, 0)
                                .raw(sound(big(), 2, 16).toArray()),
                        ""),
                argumentSet(
                        "AIFF-C little-endian",
                        aiff("sowt", 2, 2, 16).chunk("SSND", sound(little().of(8, 0), 2, 16)),
                        ""),
                argumentSet(
                        "AIFF-C float",
                        aiff("fl32", 2, 2, 32).chunk("SSND", floats(big().of(8, 0), 4)),
                        "32-bit float"),
                argumentSet("AU", sound(big().text(".snd").of(4, 28, 8, 3, 48_000, 2, 0), 2, 16), ""),
                argumentSet(
                        "AU from a pipe", floats(big().text(".snd").of(4, 24, -1, 7, 48_000, 2), 8), "64-bit float"),
                argumentSet("AU little-endian", sound(little().text("dns.").of(4, 24, 4, 2, 48_000, 2), 1, 8), ""));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsEveryFormAndSaysWhenItReducesOne(Bytes content, String reduced) throws IOException {
        List<String> notices = reduced.isEmpty()
                ? List.of()
                : List.of(folder.resolve("sound.mp3") + ": " + reduced + " samples reduced to 16 bits");
        assertThat(read(content)).isEqualTo(new Heard(48_000, 2, SOUND, notices));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 0x7FFF_0000L, 0x7FFF_F000L, 0x7FFF_FFFFL, 0x8000_0000L, 0xFFFF_FFFFL})
    void lengthsLeftByPipesMeanUpToTheEnd(long declared) throws IOException {
        assertThat(read(sound(stereo16().text("data").of(4, declared), 2, 16)))
                .isEqualTo(new Heard(48_000, 2, SOUND, List.of()));
    }

    @Test
    void tagsAfterEmptySoundAreNotPlayed() throws IOException {
        Bytes tags = little().text("INFOISFT");
        assertThat(read(stereo16().chunk("data", little()).chunk("LIST", tags)).samples())
                .isEmpty();
    }

    @Test
    void cutFileGivesItsWholeFramesAndANotice() throws IOException {
        Heard heard = read(sound(stereo16().text("data").of(4, 192_000), 2, 16).of(2, 7));
        assertThat(heard.samples()).isEqualTo(SOUND);
        assertThat(heard.notices()).singleElement().asString().contains("cut short at 0.00 s of 1.00 s");
    }

    @Test
    void soundBeyondTheDeclaredLengthIsReported() throws IOException {
        Heard heard = read(sound(stereo16().chunk("data", sound(little(), 2, 16)), 2, 16));
        assertThat(heard.samples()).isEqualTo(SOUND);
        assertThat(heard.notices()).singleElement().asString().contains("left out");
    }

    @Test
    void formatAfterTheSoundNeedsAFile() throws IOException {
        byte[] content = wav().chunk("data", sound(little(), 2, 16))
                .wavFormat(1, 2, 2, 16)
                .toArray();
        Path file = Files.write(folder.resolve("late.wav"), content);
        assertThat(Heard.from(AudioFile.open(file)).samples()).isEqualTo(SOUND);
        assertThatThrownBy(() -> Heard.fromPipe(file, content)).hasMessageContaining("save it to a file");
    }

    @Test
    void companded8BitSamplesFollowG711AndMonoGoesToBothSides() throws IOException {
        Heard muLaw = read(wav().wavFormat(7, 1, 1, 8).chunk("data", little().hex("0080FE")));
        assertThat(muLaw).isEqualTo(new Heard(48_000, 1, List.of(-32124, -32124, 32124, 32124, 8, 8), List.of()));
        assertThat(read(wav().wavFormat(6, 2, 1, 8).chunk("data", little().hex("2AAAD555")))
                        .samples())
                .containsExactly(-32256, 32256, 8, -8);
    }

    @Test
    void loudSamplesSaturate() throws IOException {
        Heard floats = read(wav().wavFormat(3, 2, 4, 32).chunk("data", little().floats(4, 1, -7, Double.NaN, 1e30)));
        assertThat(floats.samples()).containsExactly(32767, -32768, 0, 32767);
        assertThat(floats.notices()).anyMatch(notice -> notice.contains("clipped"));
        assertThat(read(wav().wavFormat(1, 2, 3, 24).chunk("data", little().of(3, 0x7FFFFF, 0x80)))
                        .samples())
                .containsExactly(32767, 1);
    }

    @Test
    void surroundKeepsEachChannelOnItsSideAndCannotClip() throws IOException {
        Bytes centre = little().of(2, 0, 0, 10_000, 0, 0, 0);
        Bytes thenBackRightThenAll =
                centre.of(2, 0, 0, 0, 0, 0, 10_000).of(2, 32767, 32767, 32767, 32767, 32767, 32767);
        Heard heard = read(wav().extensibleFormat(1, 6, 2, 16, 0x3F).chunk("data", thenBackRightThenAll));
        assertThat(heard.samples()).containsExactly(2265, 2265, 0, 2265, 32767, 32767);
        assertThat(heard.notices()).singleElement().asString().contains("6 channels mixed down");
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("is IMA ADPCM", wav().wavFormat(0x11, 2, 1, 4)),
                Arguments.of("is Microsoft ADPCM", wav().extensibleFormat(2, 2, 1, 4, 3)),
                Arguments.of("is MP3 in a WAV", wav().wavFormat(0x55, 2, 0, 0)),
                Arguments.of("is IMA ADPCM", aiff("ima4", 2, 1, 16)),
                Arguments.of("is ADPCM", big().text(".snd").of(4, 24, 0, 23, 8000, 1)),
                Arguments.of("begins like MP3", big().hex("FFFB9000")),
                Arguments.of("is free-format MP3", big().hex("FFFB0000")),
                Arguments.of(
                        "begins like MP3", big().text("ID3\3\0\0\0\0\0\2ab").hex("00FFFB90")),
                Arguments.of("is Ogg Opus", big().text("OggS").raw(new byte[24]).text("OpusHead")),
                Arguments.of("is MP4", big().text("\0\0\0 ftypM4A ")),
                Arguments.of("is empty", big()),
                Arguments.of("is not a sound file", big().text("Dear diary")),
                Arguments.of("ends before its sound", stereo16()),
                Arguments.of("0 channels", wav().wavFormat(1, 0, 2, 16)),
                Arguments.of("0 Hz", big().text(".snd").of(4, 24, 0, 3, 0, 1)),
                Arguments.of(
                        "24-bit samples in 2 bytes",
                        wav().wavFormat(1, 2, 2, 24).chunk("data", little())),
                Arguments.of("10000 chunks", wav().raw(new byte[100_000])));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void refusalsNameTheCause(String cause, Bytes content) {
        assertThatThrownBy(() -> read(content))
                .isInstanceOf(UnsupportedAudioException.class)
                .hasMessageContainingAll("sound.mp3", cause);
    }

    @Test
    void missingFilesAndFoldersAreToldApart() {
        assertThatThrownBy(() -> AudioFile.open(folder.resolve("gone.wav")))
                .hasMessageContainingAll("gone.wav", "no such file");
        assertThatThrownBy(() -> AudioFile.open(folder)).hasMessageContaining("is a folder");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8000, 44_100, 192_000})
    void resamplingKeepsDurationAndLevel(int rate) throws IOException {
        Bytes second = big().text(".snd").of(4, 24, -1, 3, rate, 1);
        for (int i = 0; i < rate; i++) {
            second.of(2, 1000);
        }
        AudioReader reader = AudioFile.open(Files.write(folder.resolve("second.au"), second.toArray()), 48_000);
        assertThat(reader.frames()).hasValue(48_000);
        List<Integer> samples = Heard.from(reader).samples();
        assertThat(samples).hasSize(2 * 48_000);
        assertThat(samples.get(48_000)).isBetween(rate == 1 ? 500 : 1000, 1000);
    }

    private Heard read(Bytes content) throws IOException {
        return Heard.bothWays(folder, content);
    }

    private static Bytes stereo16() {
        return wav().wavFormat(1, 2, 2, 16);
    }

    private static Bytes rf64(long dataBytes) {
        return little().text("RF64")
                .of(4, -1)
                .text("WAVE")
                .chunk("ds64", little().of(8, 0, dataBytes, 0))
                .wavFormat(1, 2, 2, 16);
    }

    private static Bytes sound(Bytes to, int bytes, int bits) {
        return to.of(
                bytes,
                SOUND.stream().mapToLong(sample -> (long) sample << bits >> 16).toArray());
    }

    private static Bytes floats(Bytes to, int bytes) {
        return to.floats(
                bytes, SOUND.stream().mapToDouble(sample -> sample / 32768.0).toArray());
    }
}
