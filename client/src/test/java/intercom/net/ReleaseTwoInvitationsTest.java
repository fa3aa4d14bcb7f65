package intercom.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Lines that release 2 wrote, and that people may have kept. Never remake them. */
class ReleaseTwoInvitationsTest {
    @Test
    void eachLeadsWhereItDid() throws IOException {
        try (InputStream lines = getClass().getResourceAsStream("release-2-invitations.txt")) {
            assertThat(new String(lines.readAllBytes(), UTF_8).lines().map(Invitation::parse))
                    .containsExactly(
                            new Invitation(ServerAddress.parse("192.0.2.5"), Optional.empty()),
                            toRoom("ws://0123456789ab.intercom.local:7400", "Band practice"),
                            toRoom("wss://[2001:db8::1]:7443/intercom", "Küche_#1 *🍳*-a."),
                            toRoom("192.0.2.5", "_den_"));
        }
    }

    private static Invitation toRoom(String server, String room) {
        return new Invitation(ServerAddress.parse(server), Optional.of(room));
    }
}
