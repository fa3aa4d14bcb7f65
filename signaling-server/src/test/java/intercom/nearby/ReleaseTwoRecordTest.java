package intercom.nearby;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The TXT record that release 2 wrote for a server, an entry a line. Never remake it. */
class ReleaseTwoRecordTest {
    private static final InetSocketAddress ADDRESS = new InetSocketAddress("192.0.2.5", 7400);

    @Test
    void itIsRead() throws IOException {
        assertThat(Sighting.read(ADDRESS, entries()))
                .contains(new Sighting("e74a8f9d507c", "0a1b2c3d", "Küche 🍳", ADDRESS, "example.org"));
    }

    /** Invitations hold the id, so a machine must keep its own. */
    @Test
    void theSameServerStillAnnouncesAllOfIt() throws IOException {
        Advert advert = Advert.of("one machine", "Küche 🍳", ADDRESS).withTlsHost("example.org");
        assertThat(Sighting.write(advert, "0a1b2c3d")).containsAllEntriesOf(entries());
    }

    private Map<String, String> entries() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("release-2-record.txt")) {
            return new String(fixture.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("=", 2))
                    .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));
        }
    }
}
