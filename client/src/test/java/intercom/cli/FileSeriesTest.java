package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSeriesTest {
    @TempDir
    Path folder;

    /** Each holds its name, and is a second younger than the one before. */
    private void write(String... names) throws IOException {
        LocalDateTime time = LocalDateTime.of(2027, 1, 15, 8, 30);
        for (String name : names) {
            Path file = Files.writeString(folder.resolve(name), name);
            Files.setLastModifiedTime(
                    file, FileTime.from(time.atZone(ZoneId.systemDefault()).toInstant()));
            time = time.plusSeconds(1);
        }
    }

    @Test
    void aMixAndItsTracksGetOneNameThatIsFreeForThemAll() throws IOException {
        write(
                "take.wav",
                "take (ann).wav",
                "take (b.b).wav",
                "take-2.wav",
                "takes (ann).wav",
                "take-20270115-083000 (ann).wav");

        new FileSeries(folder.resolve("take.wav")).moveAside(1, false);

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "take-20270115-083000-2.wav",
                        "take-20270115-083000-2 (ann).wav",
                        "take-20270115-083000-2 (b.b).wav",
                        "take-2.wav",
                        "takes (ann).wav",
                        "take-20270115-083000 (ann).wav");
        assertThat(folder.resolve("take-20270115-083000-2 (ann).wav")).hasContent("take (ann).wav");
    }

    @Test
    void tracksWithoutTheirMixMoveOnlyForNewTracksAndNeverForAReport() throws IOException {
        write("take (ann).wav", "take.json");
        FileSeries takes = new FileSeries(folder.resolve("take.wav"));

        takes.moveAside(1, false);
        new FileSeries(folder.resolve("take.json")).moveAside(1, false);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("take (ann).wav", "take-20270115-083001.json");

        takes.moveAside(1, true);
        assertThat(folder.resolve("take-20270115-083000 (ann).wav")).hasContent("take (ann).wav");
    }
}
