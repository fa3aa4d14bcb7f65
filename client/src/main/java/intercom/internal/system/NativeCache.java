package intercom.internal.system;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Where native libraries are unpacked, once for each user and version. Windows cannot delete a library that is loaded, so a
 * temporary file would be left behind by every run.
 *
 * @param roots the folders to try, in turn
 */
record NativeCache(List<Path> roots) {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    /** The system's place for caches, and a spare for a service that has no home. */
    static NativeCache of(Host host, Map<String, String> environment, Properties java) {
        Path home = Path.of(java.getProperty("user.home"));
        Path usual =
                switch (host) {
                    case WINDOWS ->
                        folderOr(environment, "LOCALAPPDATA", home.resolve("AppData/Local"))
                                .resolve("Intercom/native");
                    case MAC -> home.resolve("Library/Caches/Intercom/native");
                    case LINUX ->
                        folderOr(environment, "XDG_CACHE_HOME", home.resolve(".cache"))
                                .resolve("intercom/native");
                };
        Path spare = Path.of(java.getProperty("java.io.tmpdir"))
                .resolve("intercom-native-" + java.getProperty("user.name").replaceAll("\\W", "_"));
        return new NativeCache(Stream.of(usual, spare).filter(Path::isAbsolute).toList());
    }

    private static Path folderOr(Map<String, String> environment, String variable, Path otherwise) {
        String folder = environment.getOrDefault(variable, "");
        return folder.isBlank() ? otherwise : Path.of(folder);
    }

    /** A file of this name and content that can be loaded, if any of the folders will do. */
    Optional<Path> store(String name, byte[] content) {
        CRC32 version = new CRC32();
        version.update(content);
        for (Path root : roots) {
            try {
                claim(root);
                Path file = root.resolve(HexFormat.of().toHexDigits((int) version.getValue()))
                        .resolve(name);
                if (!holds(file, content)) {
                    write(file, content);
                }
                // False on a disk that is mounted noexec.
                if (Files.isExecutable(file)) {
                    return Optional.of(file);
                }
            } catch (IOException unusable) {
                // The next may do.
            }
        }
        return Optional.empty();
    }

    /** Whoever else could write here could have us run their code. Windows keeps a user's folders private by itself. */
    private static void claim(Path root) throws IOException {
        Files.createDirectories(requireNonNull(root.getParent()));
        if (!isPosix(root)) {
            Files.createDirectories(root);
            return;
        }
        Files.createDirectories(root, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        PosixFileAttributes found = Files.readAttributes(root, PosixFileAttributes.class, NOFOLLOW_LINKS);
        if (!found.isDirectory() || !found.permissions().equals(OWNER_ONLY)) {
            throw new IOException(root + " is not private");
        }
        // Java does not tell who we are, but a new file does.
        Path ours = Files.createTempFile(root, "owner", null);
        try {
            if (!Files.getOwner(ours).equals(found.owner())) {
                throw new IOException(root + " is another user's");
            }
        } finally {
            Files.delete(ours);
        }
    }

    /** It appears whole or not at all, since another start may be doing the same. */
    private static void write(Path file, byte[] content) throws IOException {
        Path draft = Files.createTempFile(Files.createDirectories(requireNonNull(file.getParent())), "draft", null);
        try {
            Files.write(draft, content);
            if (isPosix(draft)) {
                Files.setPosixFilePermissions(draft, OWNER_ONLY);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // On Windows the other start may have loaded its copy, which then cannot be replaced.
            if (!holds(file, content)) {
                throw e;
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean holds(Path file, byte[] content) throws IOException {
        return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content);
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
