package intercom.remote.internal.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostCertificateTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

    @TempDir
    Path folder;

    @Test
    void itIsKeptUntilTheAddressIsNewOrItRunsOut() throws IOException {
        String first = fingerprint("192.168.1.5", NOW);
        assertThat(fingerprint("192.168.1.5", NOW.plus(Duration.ofDays(700)))).isEqualTo(first);

        String second = fingerprint("[fd00::5]", NOW);
        assertThat(second).isNotEqualTo(first);
        assertThat(List.of(fingerprint("192.168.1.5", NOW), fingerprint("[fd00::5]", NOW)))
                .containsOnly(second);
        assertThat(fingerprint("192.168.1.5", NOW.plus(Duration.ofDays(800)))).isNotEqualTo(second);
    }

    @Test
    void theKeyThatIsKeptCanVouchForNothingElse() throws Exception {
        KeyStore.PrivateKeyEntry made = CertificateMaker.make(List.of("attic.example"), NOW);
        X509Certificate host = (X509Certificate) made.getCertificate();
        X509Certificate authority = (X509Certificate) made.getCertificateChain()[1];
        host.verify(authority.getPublicKey());
        assertThat(host.getPublicKey()).isNotEqualTo(authority.getPublicKey());
        assertThat(host.getBasicConstraints()).isEqualTo(-1);
        assertThat(Duration.between(
                        host.getNotBefore().toInstant(), host.getNotAfter().toInstant()))
                .isLessThan(Duration.ofDays(825));
    }

    @Test
    void aDamagedFileIsNamedAndLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve(HostCertificate.KEYSTORE), "precious");
        assertThatThrownBy(() -> fingerprint("127.0.0.1", NOW)).hasMessageContaining(file.toString());
        assertThat(file).hasContent("precious");
    }

    private String fingerprint(String host, Instant now) throws IOException {
        return HostCertificate.of(folder, OwnCertificate.NONE, List.of(host), now)
                .fingerprint()
                .orElseThrow();
    }
}
