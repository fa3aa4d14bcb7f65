package intercom.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutItsMark(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            SavedText saved = SavedText.decode((mark + "a\r\nКухня\r🎸\n").getBytes(encoding));

            assertThat(saved.exactText()).isEqualTo("a\nКухня\n🎸\n");
            assertThat(saved.caution(Path.of("file"))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Grüße", "à la réception", "estação 5 €", "hyvää päivää"})
    void westernTextIsReadAndTheGuessIsMadeKnown(String text) throws IOException {
        SavedText saved = SavedText.decode(text.getBytes("windows-1252"));

        assertThat(saved.exactText()).isEqualTo(text);
        assertThat(saved.caution(Path.of("file"))).get().asString().contains("Windows-1252");
    }

    @ParameterizedTest
    @CsvSource({
        "Дом,windows-1251",
        "σπίτι,windows-1253",
        "Łódź,windows-1250",
        "厨房,GBK",
        "台所,Shift_JIS",
        "부엌,EUC-KR",
        "Küche,IBM850",
        "Küche,x-MacRoman"
    })
    void otherCodePagesAreNotGuessedAt(String word, String encoding) throws IOException {
        SavedText saved = SavedText.decode(("name: " + word).getBytes(encoding));

        assertThat(saved.text()).startsWith("name: ");
        assertThatIOException().isThrownBy(saved::exactText).withMessageContaining("code page");
    }

    @Test
    void mixturesAndFilesThatAreNotTextAreNamed() {
        Map.of(
                        "kÃ¼che, küche",
                        "mixture",
                        "PK\3\4",
                        "workbook",
                        "{\\rtf1 a}",
                        "formatted",
                        "ab\nc\0d\0",
                        "zero bytes",
                        "ÿþa\0b",
                        "broken UTF-16")
                .forEach((bytes, cause) -> assertThatIOException()
                        .isThrownBy(() ->
                                SavedText.decode(bytes.getBytes(ISO_8859_1)).exactText())
                        .withMessageContaining(cause));
    }
}
