package intercom.server.internal.tls;

import intercom.server.PasswordFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The certificate in a keystore, read again when the file changes. Open connections keep the one that they began with. */
public final class RenewedCertificate {
    private static final Duration CHECK_EVERY = Duration.ofSeconds(1);

    private final Path keystore;
    private final @Nullable Path passwordFile;
    private volatile SSLContext context;
    private String version;
    private long checkedNanos = System.nanoTime();

    /** @throws IOException with a sentence for the user */
    public RenewedCertificate(Path keystore, @Nullable Path passwordFile) throws IOException {
        this.keystore = keystore;
        this.passwordFile = passwordFile;
        version = version();
        context = load();
    }

    /** For any thread. */
    public SSLContext current() {
        return context;
    }

    /** A file that cannot be used, perhaps because it is half written, leaves the last good certificate in place. */
    public void tick(BiConsumer<String, Object> log) {
        if (System.nanoTime() - checkedNanos < CHECK_EVERY.toNanos()) {
            return;
        }
        checkedNanos = System.nanoTime();
        String latest = version();
        if (!latest.equals(version)) {
            version = latest;
            try {
                context = load();
                log.accept("certificate-renewed", keystore);
            } catch (IOException e) {
                log.accept("certificate-kept", String.valueOf(e.getMessage()));
            }
        }
    }

    private SSLContext load() throws IOException {
        return Keystore.load(keystore, passwordFile == null ? "" : PasswordFile.read(passwordFile));
    }

    private String version() {
        return version(keystore) + (passwordFile == null ? "" : version(passwordFile));
    }

    /** Changes when the file is rewritten, replaced, linked elsewhere or made readable. */
    private static String version(Path file) {
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            return facts.fileKey() + " " + facts.lastModifiedTime() + " " + facts.size() + " " + Files.isReadable(file);
        } catch (IOException e) {
            return "missing";
        }
    }
}
