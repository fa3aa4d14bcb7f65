package intercom.remote.internal.tls;

/** The user's PKCS #12 file and the file with its password. With no keystore, the host makes a certificate. */
public record OwnCertificate(String keystore, String passwordFile) {
    public static final OwnCertificate NONE = new OwnCertificate("", "");

    public OwnCertificate {
        if (keystore.isEmpty() && !passwordFile.isEmpty()) {
            throw new IllegalArgumentException("A keystore's password is given, but no keystore.");
        }
    }
}
