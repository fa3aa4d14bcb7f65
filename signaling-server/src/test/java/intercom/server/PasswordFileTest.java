package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
    void aPasswordIsTheSameHoweverNotepadSavesIt(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("password"), "\r\n Grüße 7 \r\nnote\r\n".getBytes(encoding));

        assertThat(PasswordFile.read(file)).isEqualTo("Grüße 7");
    }

    @Test
    void anEncodingThatCannotBeToldIsNamedAsTheCause() throws IOException {
        Path file = Files.write(folder.resolve("password"), "пароль".getBytes("windows-1251"));

        assertThatIOException().isThrownBy(() -> PasswordFile.read(file)).withMessageContaining("encoding UTF-8");
    }
}
