package intercom.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NativeCacheTest {
    private static final byte[] CODE = new byte[1 << 20];

    @TempDir
    Path folder;

    private Path store(byte[] content) {
        return new NativeCache(List.of(folder.resolve("usual"), folder.resolve("spare")))
                .store("hook.dll", content)
                .orElseThrow();
    }

    @Test
    void aVersionIsWrittenOnceAndMendedIfItIsDamaged() throws IOException {
        Path file = store(CODE);
        FileTime longAgo = FileTime.fromMillis(0);
        Files.setLastModifiedTime(file, longAgo);
        assertThat(store(new byte[] {1})).isNotEqualTo(file).hasFileName("hook.dll");
        assertThat(Files.getLastModifiedTime(store(CODE))).isEqualTo(longAgo);

        Files.write(file, new byte[10]);
        assertThat(store(CODE)).isEqualTo(file).hasBinaryContent(CODE);
    }

    @Test
    void startsAtOnceAllGetTheSameWholeFileAndLeaveNoOther() throws IOException {
        List<CompletableFuture<Long>> starts = IntStream.range(0, 8)
                .mapToObj(start -> CompletableFuture.supplyAsync(
                        () -> store(CODE).toFile().length(), work -> new Thread(work).start()))
                .toList();
        assertThat(starts).map(CompletableFuture::join).containsOnly((long) CODE.length);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(1);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFolderThatOthersCanWriteOrThatIsALinkIsNotUsed() throws IOException {
        Path usual = Files.createDirectory(folder.resolve("usual"));
        Files.setPosixFilePermissions(usual, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(store(CODE)).startsWith(folder.resolve("spare"));

        Files.delete(usual);
        Files.createSymbolicLink(usual, Files.createTempDirectory(folder, "elsewhere"));
        assertThat(store(CODE)).startsWith(folder.resolve("spare"));
    }

    @Test
    void eachSystemHasItsPlaceAndAUserWithNoHomeTheSpare() {
        Properties java = new Properties();
        java.putAll(Map.of("user.home", folder.toString(), "user.name", "ann", "java.io.tmpdir", folder.toString()));
        Map<String, String> environment =
                Map.of("LOCALAPPDATA", folder.resolve("Local").toString());
        assertThat(Stream.of(Host.values())
                        .map(host ->
                                NativeCache.of(host, environment, java).roots().get(0)))
                .containsExactly(
                        folder.resolve(".cache/intercom/native"),
                        folder.resolve("Local/Intercom/native"),
                        folder.resolve("Library/Caches/Intercom/native"));
        java.put("user.home", "nowhere");
        assertThat(NativeCache.of(Host.LINUX, environment, java).roots())
                .containsExactly(folder.resolve("intercom-native-ann"));
    }
}
