package intercom.remote.internal.phones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.remote.internal.control.ControlSettings;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.remote.internal.tls.OwnCertificate;
import intercom.settings.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhoneBookTest {
    @TempDir
    Path folder;

    private Instant now = Instant.parse("2027-01-01T00:00:00Z");

    @Test
    void aLinkWorksOnceAndExpires() {
        PhoneBook book = book();
        String used = book.newLink().ticket();
        String unused = book.newLink().ticket();
        now = now.plus(PhoneBook.LINK_LASTS).minusSeconds(1);
        String secret = book.pair(used, "ann");

        assertThatThrownBy(() -> book().pair(used, "bob")).hasMessage(PhoneBook.LINK_CLOSED);
        assertThatThrownBy(() -> book.pair(unused, "ANN")).hasMessageContaining("Another phone here is named ANN");
        assertThat(book.isOpen(unused)).isTrue();
        now = now.plusSeconds(1);
        assertThatThrownBy(() -> book.pair(unused, "bob")).hasMessage(PhoneBook.LINK_CLOSED);
        assertThat(book().find(secret).orElseThrow().name()).isEqualTo("ann");
        assertThat(folder.resolve("phones.json")).content().doesNotContain(secret, unused);
    }

    @Test
    void aPhoneThatAnotherProgramRemovesStaysRemoved() throws IOException {
        PhoneBook host = book();
        String secret = host.pair(host.newLink().ticket(), "ann");
        book().remove("Ann");
        host.pair(host.newLink().ticket(), "bob");
        assertThat(host.find(secret)).isEmpty();
        assertThat(book().phones()).extracting(Pairings.Paired::name).containsExactly("bob");
    }

    @Test
    void itRemembersOnlySoMany() {
        PhoneBook book = book();
        IntStream.range(0, PhoneBook.MAX_PHONES)
                .forEach(number -> book.pair(book.newLink().ticket(), "phone " + number));
        assertThatThrownBy(() -> book.pair(book.newLink().ticket(), "last")).hasMessageContaining("32 phones");
    }

    @Test
    void versionOneOfTheFilesOpens() throws IOException {
        for (String name : List.of("phones.json", "remote.json")) {
            try (InputStream fixture = getClass().getResourceAsStream("/intercom/settings/v1/" + name)) {
                Files.copy(fixture, folder.resolve(name));
            }
        }
        assertThat(book().find("00112233445566778899aabbccddeeff").orElseThrow().name())
                .isEqualTo("Zoë");
        assertThat(book().isOpen("ffeeddccbbaa99887766554433221100")).isTrue();
        assertThat(book().label()).isEqualTo("0a1b2c3d");
        assertThat(Store.open(folder.resolve("remote.json"), RemoteSettings.class, RemoteSettings.OFF, Assertions::fail)
                        .get())
                .isEqualTo(new RemoteSettings(
                        new ControlSettings(true, 7500, "7412"),
                        new PageSettings(true, 8443, "127.0.0.1", "https://example.org/intercom/", true),
                        new OwnCertificate("tls.p12", "tls-password.txt")));
    }

    private PhoneBook book() {
        return new PhoneBook(folder, () -> now, Assertions::fail);
    }
}
