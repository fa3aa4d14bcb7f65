package intercom.audio.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The hidden file behind an {@link OutputFile}. A program that is killed outright leaves it, so each new draft removes
 * the abandoned ones in its folder. A draft is in use while the process in its name lives, or while it is locked, which
 * also shows to other containers and machines. The lock alone would not do: POSIX drops it once the writer closes the file.
 */
final class DraftFile implements Closeable {
    /** Releases 1 and 2 name no process. */
    private static final Pattern NAME = Pattern.compile("\\.intercom-(?:(\\d{1,18})-)?\\p{XDigit}+\\.part");

    /** For drafts that name no process, or one whose number has been used again. */
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    /** Past any content, since a lock on Windows keeps even our own writer out. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private final Path path;
    private final Path target;
    private final FileChannel lockHolder;

    /** Not createTempFile, which would leave the output readable by its owner only. */
    DraftFile(Path target) throws IOException {
        this.target = target;
        String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
        path = target.resolveSibling(".intercom-" + ProcessHandle.current().pid() + "-" + random + ".part");
        removeAbandoned(path.toAbsolutePath().resolveSibling(""));
        path.toFile().deleteOnExit();
        lockHolder = FileChannel.open(path, CREATE_NEW, WRITE);
        PosixFileAttributeView existing = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (existing != null && Files.exists(target)) {
            Files.setPosixFilePermissions(path, existing.readAttributes().permissions());
        }
        try {
            var unused = lockHolder.tryLock(LOCKED_BYTE, 1, false);
        } catch (IOException noLocksHere) {
            // The process number still protects it on this machine.
        }
    }

    Path path() {
        return path;
    }

    void replaceTarget() throws IOException {
        lockHolder.close();
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lockHolder.close();
        Files.deleteIfExists(path);
    }

    private static void removeAbandoned(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".intercom-*.part")) {
            files.forEach(DraftFile::removeIfAbandoned);
        } catch (IOException | DirectoryIteratorException unlisted) {
            // Tidying must not stop the output.
        }
    }

    private static void removeIfAbandoned(Path draft) {
        try {
            if (Files.isRegularFile(draft, NOFOLLOW_LINKS) && writerHasGone(draft) && !isLocked(draft)) {
                Files.delete(draft);
            }
        } catch (IOException | OverlappingFileLockException notOursToRemove) {
            // It stays.
        }
    }

    private static boolean writerHasGone(Path draft) throws IOException {
        Matcher name = NAME.matcher(String.valueOf(draft.getFileName()));
        if (!name.matches()) {
            return false;
        }
        boolean ended = name.group(1) != null
                && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
        return ended
                || Files.getLastModifiedTime(draft)
                        .toInstant()
                        .isBefore(Instant.now().minus(LONGEST_PAUSE));
    }

    private static boolean isLocked(Path draft) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, READ)) {
            return channel.tryLock(LOCKED_BYTE, 1, true) == null;
        }
    }
}
