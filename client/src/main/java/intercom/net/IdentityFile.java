package intercom.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import intercom.internal.system.PrivateFile;
import intercom.secure.Identity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the identity key in {@code identity.key}, which only its owner can read.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class IdentityFile {
    private static final String HEADER = "intercom-identity 1";
    private static final Pattern CONTENT =
            Pattern.compile(HEADER + "\\s+private ([0-9a-f]{64})\\s+public ([0-9a-f]{64})\\s*");
    private static final int MAX_BYTES = 1024;

    private IdentityFile() {}

    /**
     * Gives the same identity to every process that asks, also when they start at once. A damaged file is never
     * replaced, since a new key would alarm every peer.
     *
     * @throws IOException with a sentence for the user
     */
    public static synchronized Identity loadOrCreate(Path folder) throws IOException {
        Path file = folder.resolve("identity.key");
        try {
            if (!Files.exists(file)) {
                create(Files.createDirectories(folder), file);
            }
            PrivateFile.keepPrivate(file);
            return read(file);
        } catch (FileSystemException e) {
            throw new IOException(
                    "Cannot keep the identity key in " + folder
                            + "; make that a folder you can write to, or set INTERCOM_HOME to one.",
                    e);
        }
    }

    private static void create(Path folder, Path file) throws IOException {
        Path lockFile = folder.resolve("identity.lock");
        try (FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.exists(file)) {
                write(Identity.generate(), file);
            }
        }
    }

    private static void write(Identity identity, Path file) throws IOException {
        String content = HEADER + "\nprivate " + HexFormat.of().formatHex(identity.privateKey()) + "\npublic "
                + identity.publicKey().hex() + "\n";
        PrivateFile.write(file, content.getBytes(ISO_8859_1));
    }

    private static Identity read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Matcher content = CONTENT.matcher(new String(in.readNBytes(MAX_BYTES), ISO_8859_1));
            if (content.matches()) {
                Identity identity = Identity.of(HexFormat.of().parseHex(content.group(1)));
                if (identity.publicKey().hex().equals(content.group(2))) {
                    return identity;
                }
            }
        }
        throw new IOException("The identity key " + file + " is damaged or from a newer version; restore it from a"
                + " backup, or move it away to get a new key, which your peers will be warned about.");
    }
}
