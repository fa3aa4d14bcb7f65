package intercom.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    private Path existing;

    @BeforeEach
    void makeAnExistingFile() throws IOException {
        existing = Files.writeString(folder.resolve("out"), "old");
    }

    @Test
    void failureLeavesNoTrace() throws IOException {
        try (OutputFile output = OutputFile.create(existing)) {
            Files.writeString(output.path(), "half");
        }
        assertUntouched();
    }

    private Process startStuckWriter() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process writer =
                new ProcessBuilder(java, "-cp", classPath, StuckWriter.class.getName(), existing.toString()).start();
        assertThat(writer.getInputStream().read()).isEqualTo('!');
        return writer;
    }

    @Test
    void aKilledWritersDraftGoesWithTheNextOutputButALivingOnesStays() throws IOException, InterruptedException {
        Process writer = startStuckWriter();
        try {
            OutputFile.create(existing).close();
            Path draft = folder.toFile()
                    .listFiles((parent, name) -> name.endsWith(".part"))[0]
                    .toPath();
            // A writer in another container has a process number that means nothing here.
            Files.move(draft, folder.resolve(".intercom-999999999-1.part"));
            OutputFile.create(existing).close();
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            writer.destroyForcibly().waitFor();
        }
        OutputFile.create(existing).close();
        assertUntouched();
    }

    @Test
    void aDraftThatNamesNoProcessGoesAfterADayAndOtherFilesNever() throws IOException {
        FileTime old = FileTime.from(Instant.now().minus(Duration.ofHours(25)));
        Files.setLastModifiedTime(Files.createFile(folder.resolve(".intercom-a1.part")), old);
        Files.setLastModifiedTime(Files.createFile(folder.resolve(".intercom-notes.part")), old);
        Files.createFile(folder.resolve(".intercom-b2.part"));

        try (OutputFile first = OutputFile.create(existing)) {
            OutputFile.create(existing).close();
            first.commit();
        }

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("out", ".intercom-b2.part", ".intercom-notes.part");
    }

    @Test
    void terminationLeavesNoTrace() throws IOException, InterruptedException {
        Process writer = startStuckWriter();
        assertThat(folder.toFile().list()).hasSize(2);
        writer.toHandle().destroy();
        writer.waitFor();
        assertUntouched();
    }

    @Test
    void commitWritesThroughLinksAndKeepsPermissions() throws IOException {
        Files.setPosixFilePermissions(existing, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), existing.getFileName());
        OutputFile.write(link, new byte[] {'n', 'e', 'w'});
        assertThat(link).isSymbolicLink();
        assertThat(existing).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(existing)))
                .isEqualTo("rw-------");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "link");
    }

    @Test
    void refusesItsOwnInputUnderAnyName() throws IOException {
        Path alias = Files.createLink(folder.resolve("alias"), existing);
        assertThatThrownBy(() -> OutputFile.create(alias, existing)).hasMessageContaining("also the input");
    }

    @Test
    void refusesWhatCannotBeWrittenBeforeAnyWork() {
        assertThatThrownBy(() -> OutputFile.create(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> OutputFile.create(folder.resolve("gone/new")))
                .hasMessageContainingAll("gone/new", "no such file or folder");
    }

    private void assertUntouched() {
        assertThat(existing).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    static final class StuckWriter {
        private StuckWriter() {}

        public static void main(String[] args) throws IOException {
            try (OutputFile output = OutputFile.create(Path.of(args[0]));
                    OutputStream draft = Files.newOutputStream(output.path())) {
                draft.write(1);
                System.out.println("!");
                System.in.read();
            }
        }
    }
}
