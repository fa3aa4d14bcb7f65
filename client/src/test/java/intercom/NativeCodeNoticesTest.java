package intercom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** A POM gives the licence of a jar's own code, but not of the libraries that are linked into its native code. */
class NativeCodeNoticesTest {
    private static final Path NOTES = Path.of("../common/src/notices/libraries");

    @Test
    void everyLibraryWithNativeCodeHasANote() throws IOException {
        List<String> foldersOfGroups;
        try (Stream<Path> notes = Files.list(NOTES)) {
            foldersOfGroups = notes.map(NativeCodeNoticesTest::folderOfGroup).toList();
        }
        List<Path> jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .map(Path::of)
                .filter(NativeCodeNoticesTest::hasNativeCode)
                .toList();

        assertThat(jars)
                .as("jars with native code; docs/internals/packaging.md says how to add a note")
                .isNotEmpty()
                .allMatch(jar -> foldersOfGroups.stream().anyMatch(groupFolderOf(jar)::endsWith));
    }

    private static String folderOfGroup(Path note) {
        return note.getFileName().toString().replaceFirst("\\.txt$", "").replace('.', '/');
    }

    /** Maven keeps a jar in GROUP/ARTIFACT/VERSION. */
    private static Path groupFolderOf(Path jar) {
        return jar.getParent().getParent().getParent();
    }

    private static boolean hasNativeCode(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().anyMatch(entry -> entry.getName().matches(".*\\.(so|dll|dylib|jnilib)"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
