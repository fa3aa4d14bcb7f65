package intercom.server.internal.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Loads the server's certificate and private key for {@code wss://}. */
public final class Keystore {
    private Keystore() {}

    public static SSLContext load(Path file, String password) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException("Cannot read the keystore " + file + "; check its path and permissions.");
        }
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            requirePrivateKey(store);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new IOException(
                    "Cannot use the keystore " + file + "; it must be a PKCS #12 file with a private key, and its"
                            + " password must be in --keystore-password-file.",
                    e);
        }
    }

    /** A name or an IPv4 address under which clients will accept the certificate of a keystore that loads. */
    public static Optional<String> certifiedHost(Path file, String password) throws IOException {
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            X509Certificate certificate = (X509Certificate) store.getCertificate(requirePrivateKey(store));
            return Stream.ofNullable(certificate.getSubjectAlternativeNames())
                    .flatMap(Collection::stream)
                    .map(name -> String.valueOf(name.get(1)))
                    .filter(host -> host.matches("[A-Za-z0-9.-]+"))
                    .findFirst();
        } catch (GeneralSecurityException e) {
            throw new IOException("Cannot read the certificate in " + file + ".", e);
        }
    }

    /** Returns its alias. */
    private static String requirePrivateKey(KeyStore store) throws GeneralSecurityException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                return alias;
            }
        }
        throw new GeneralSecurityException("No private key");
    }
}
