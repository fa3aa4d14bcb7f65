package intercom.audio.internal.pipe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSplitterTest {
    private static final String WAV = "RIFF\n\0\0\0WAVE first";
    private static final String FLAC = "fLaC\0\0\0\" and more";
    private static final List<String> FILES = List.of(
            WAV + "RIFF".repeat(40_000),
            "FORM....AIFC.",
            FLAC,
            ".snd\0\0\0 ....",
            "dns. \0\0\0....",
            "OggS\0\2\0\0\0\0\0\0.",
            WAV);

    private static FileSplitter splitter(String text, int bytesAtATime) {
        return new FileSplitter(new ByteArrayInputStream(text.getBytes(ISO_8859_1)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, bytesAtATime));
            }
        });
    }

    private static List<String> files(FileSplitter splitter) throws IOException {
        List<String> files = new ArrayList<>();
        while (splitter.beginFile()) {
            splitter.headerWasRead();
            files.add(new String(splitter.readAllBytes(), ISO_8859_1));
        }
        return files;
    }

    @Test
    void aPipeRunsDryOnlyWhenNothingIsLeftInIt() throws IOException {
        FileSplitter splitter = splitter(WAV, 1);
        splitter.beginFile();

        splitter.readNBytes(WAV.length());
        assertThat(splitter.ranDry()).isFalse();
        splitter.skipRest();
        assertThat(splitter.ranDry()).isTrue();
        assertThat(splitter.ranDry()).isFalse();
    }

    @Test
    void eachFormatBeginsAFile() throws IOException {
        assertThat(files(splitter(String.join("", FILES), Integer.MAX_VALUE))).isEqualTo(FILES);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 11, 13})
    void aSignatureThatComesInPiecesStillBeginsItsFile(int bytesAtATime) throws IOException {
        List<String> files = files(splitter(String.join("", FILES), bytesAtATime));

        assertThat(files)
                .zipSatisfy(
                        FILES,
                        (read, written) -> assertThat(read).startsWith(written).hasSizeLessThan(written.length() + 12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ID3 a tag " + FLAC, FLAC + WAV})
    void aSignatureAmongTagsBeginsNothing(String header) throws IOException {
        FileSplitter splitter = splitter(header + WAV, Integer.MAX_VALUE);
        splitter.beginFile();

        assertThat(splitter.readNBytes(header.length())).asString(ISO_8859_1).isEqualTo(header);
        splitter.skipRest();
        assertThat(files(splitter)).containsExactly(WAV);
    }
}
