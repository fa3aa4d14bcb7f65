package intercom.remote.internal.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.system.PrivateFile;
import intercom.internal.threads.EventLoop;
import intercom.server.internal.tls.RenewedCertificate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the certificate to serve, and makes a new one when the kept one is running out or is for other addresses. */
public final class HostCertificate {
    static final String KEYSTORE = "certificate.p12";
    static final String AUTHORITY = "certificate.crt";

    private static final String ALIAS = "host";
    private static final Duration RENEW_BEFORE = Duration.ofDays(30);
    private static final int MAX_HOSTS = 32;

    private final RenewedCertificate served;
    private final Optional<Path> folder;

    private HostCertificate(RenewedCertificate served, Optional<Path> folder) {
        this.served = served;
        this.folder = folder;
    }

    /**
     * The certificate holds at least for the first of {@code hosts}.
     *
     * @throws IOException with a sentence for the user
     */
    public static HostCertificate of(Path folder, OwnCertificate own, List<String> hosts, Instant now)
            throws IOException {
        if (!own.keystore().isEmpty()) {
            Path password = own.passwordFile().isEmpty() ? null : Path.of(own.passwordFile());
            return new HostCertificate(new RenewedCertificate(Path.of(own.keystore()), password), Optional.empty());
        }
        Path file = folder.resolve(KEYSTORE);
        try {
            Optional<X509Certificate> kept =
                    Files.exists(file) ? Optional.of(chain(file).get(0)) : Optional.empty();
            List<String> known = kept.isPresent() ? hostsOf(kept.get()) : List.of();
            if (!known.contains(usualForm(hosts.get(0)))
                    || kept.orElseThrow().getNotAfter().toInstant().isBefore(now.plus(RENEW_BEFORE))) {
                // The earlier addresses stay, for a computer that moves between two networks.
                make(
                        file,
                        Stream.of(hosts, List.of("localhost", "127.0.0.1"), known)
                                .flatMap(List::stream),
                        now);
            }
            PrivateFile.keepPrivate(file);
            PrivateFile.write(folder.resolve(AUTHORITY), pem(chain(file).get(1)));
        } catch (GeneralSecurityException | IOException e) {
            throw new IOException(
                    "Cannot keep a certificate in " + file + "; check that the folder can be written to, or move the"
                            + " file away to get a new one, which phones must accept again.",
                    e);
        }
        return new HostCertificate(new RenewedCertificate(file, null), Optional.of(folder));
    }

    public RenewedCertificate served() {
        return served;
    }

    /** New connections get a certificate that was written anew within about a second. */
    public void renewOn(EventLoop loop) {
        Logger log = LoggerFactory.getLogger(HostCertificate.class);
        var unused =
                loop.every(Duration.ofSeconds(1), () -> served.tick((event, what) -> log.info("{}: {}", event, what)));
    }

    /** What a phone installs so as to trust a certificate that the host has made, as PEM. */
    public Optional<Path> authority() {
        return folder.map(own -> own.resolve(AUTHORITY));
    }

    /** The SHA-256 that a browser shows for a certificate that the host has made. */
    public Optional<String> fingerprint() throws IOException {
        if (folder.isEmpty()) {
            return Optional.empty();
        }
        try {
            byte[] encoded = chain(folder.get().resolve(KEYSTORE)).get(0).getEncoded();
            return Optional.of(HexFormat.ofDelimiter(" ")
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(encoded)));
        } catch (GeneralSecurityException e) {
            throw new IOException("Cannot read the certificate in " + folder.get() + ".", e);
        }
    }

    public static boolean isAddress(String host) {
        return host.matches("\\d{1,3}(\\.\\d{1,3}){3}|\\[?[\\p{XDigit}.]*:[\\p{XDigit}:.]+]?");
    }

    private static void make(Path file, Stream<String> hosts, Instant now)
            throws GeneralSecurityException, IOException {
        List<String> names = hosts.map(HostCertificate::usualForm)
                .distinct()
                .limit(MAX_HOSTS)
                .toList();
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setEntry(ALIAS, CertificateMaker.make(names, now), new KeyStore.PasswordProtection(new char[0]));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        store.store(bytes, new char[0]);
        PrivateFile.write(file, bytes.toByteArray());
    }

    private static List<X509Certificate> chain(Path file) throws GeneralSecurityException, IOException {
        List<X509Certificate> chain = Stream.ofNullable(
                        KeyStore.getInstance(file.toFile(), new char[0]).getCertificateChain(ALIAS))
                .flatMap(Stream::of)
                .map(X509Certificate.class::cast)
                .toList();
        if (chain.size() != 2) {
            throw new GeneralSecurityException("It was not made here");
        }
        return chain;
    }

    private static List<String> hostsOf(X509Certificate certificate) throws GeneralSecurityException {
        return certificate.getSubjectAlternativeNames().stream()
                .map(name -> String.valueOf(name.get(1)))
                .toList();
    }

    /** As a certificate gives it back. */
    private static String usualForm(String host) {
        try {
            return isAddress(host) ? InetAddress.getByName(host).getHostAddress() : host.toLowerCase(Locale.ROOT);
        } catch (UnknownHostException notAnAddress) {
            return host;
        }
    }

    private static byte[] pem(X509Certificate certificate) throws GeneralSecurityException {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded());
        return ("-----BEGIN CERTIFICATE-----\n" + body + "\n-----END CERTIFICATE-----\n").getBytes(UTF_8);
    }
}
