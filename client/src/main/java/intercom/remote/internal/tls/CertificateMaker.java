package intercom.remote.internal.tls;

import intercom.secure.Secrets;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * Makes a certificate for this machine. Phones install only an authority's, so one is made too. Its key is thrown away
 * after this one signature, and so a phone that trusts it trusts nothing else through it.
 */
final class CertificateMaker {
    /** iOS refuses more than 825 days. */
    private static final Duration LIFE = Duration.ofDays(820);

    private static final Duration WRONG_CLOCKS = Duration.ofDays(1);

    private CertificateMaker() {}

    static KeyStore.PrivateKeyEntry make(List<String> hosts, Instant now) throws GeneralSecurityException, IOException {
        KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
        keys.initialize(new ECGenParameterSpec("secp256r1"));
        KeyPair signer = keys.generateKeyPair();
        KeyPair host = keys.generateKeyPair();
        X500Name issuer = new X500Name("CN=Intercom " + Secrets.token().substring(0, 8));
        GeneralName[] names = hosts.stream()
                .map(name -> new GeneralName(
                        HostCertificate.isAddress(name) ? GeneralName.iPAddress : GeneralName.dNSName, name))
                .toArray(GeneralName[]::new);
        X509v3CertificateBuilder authority = draft(issuer, issuer, signer, signer, now)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign));
        X509v3CertificateBuilder leaf = draft(issuer, new X500Name("CN=Intercom host"), signer, host, now)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
                .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
        return new KeyStore.PrivateKeyEntry(
                host.getPrivate(), new X509Certificate[] {sign(leaf, signer), sign(authority, signer)});
    }

    private static X509v3CertificateBuilder draft(
            X500Name issuer, X500Name subject, KeyPair signer, KeyPair owner, Instant now)
            throws GeneralSecurityException, IOException {
        JcaX509ExtensionUtils identifiers = new JcaX509ExtensionUtils();
        return new JcaX509v3CertificateBuilder(
                        issuer,
                        new BigInteger(1, Secrets.bytes(16)),
                        Date.from(now.minus(WRONG_CLOCKS)),
                        Date.from(now.plus(LIFE)),
                        subject,
                        owner.getPublic())
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        identifiers.createSubjectKeyIdentifier(owner.getPublic()))
                .addExtension(
                        Extension.authorityKeyIdentifier,
                        false,
                        identifiers.createAuthorityKeyIdentifier(signer.getPublic()));
    }

    private static X509Certificate sign(X509v3CertificateBuilder draft, KeyPair signer)
            throws GeneralSecurityException {
        try {
            return new JcaX509CertificateConverter()
                    .getCertificate(
                            draft.build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer.getPrivate())));
        } catch (OperatorCreationException e) {
            throw new GeneralSecurityException(e);
        }
    }
}
