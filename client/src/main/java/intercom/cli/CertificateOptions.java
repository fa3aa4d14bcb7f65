package intercom.cli;

import intercom.remote.internal.tls.OwnCertificate;
import picocli.CommandLine.Option;

/** The flags that give a certificate in place of the one that Intercom makes. */
final class CertificateOptions {
    @Option(
            names = "--keystore",
            paramLabel = "F.p12",
            description = "Use this certificate and key for TLS, read again when the file changes (default: make one).")
    private String keystore = "";

    @Option(names = "--keystore-password-file", paramLabel = "F", description = "Holds the keystore's password.")
    private String passwordFile = "";

    /** @throws IllegalArgumentException with a sentence for the user */
    OwnCertificate certificate() {
        return new OwnCertificate(keystore, passwordFile);
    }
}
