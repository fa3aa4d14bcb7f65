package intercom.call.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.internal.support.Notices;
import intercom.internal.network.NetworkCard;
import intercom.net.internal.group.RoomKey;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class InvitationsTest {
    private static final String HALL = "ws://hall:7400";

    private static final RoomKey BAND = new RoomKey("Band", null, true);

    private final Notices notices = new Notices();
    private final Invitations invitations = new Invitations(notices);

    @Test
    void theRoomIsJoinedOnceWhenThePhoneIsReady() {
        invitations.await(Optional.of(BAND), HALL, 0);
        assertThat(invitations.due(HALL, false, 1)).isEmpty();
        assertThat(invitations.due(HALL, true, 2)).contains(BAND);
        assertThat(invitations.due(HALL, true, 3)).isEmpty();
    }

    @Test
    void goingElsewhereForgetsTheRoom() {
        invitations.await(Optional.of(BAND), HALL, 0);
        assertThat(invitations.due("", true, 1)).isEmpty();
        assertThat(invitations.due(HALL, true, 2)).isEmpty();
    }

    @Test
    void aServerThatAnswersMuchLaterOpensNoMicrophone() {
        invitations.await(Optional.of(BAND), HALL, 0);
        assertThat(invitations.due(HALL, true, Invitations.PATIENCE_NANOS + 1)).isEmpty();
        assertThat(notices.shown()).singleElement().asString().contains("Band could not be joined");
    }

    @Test
    void theHomeNetworksAddressComesBeforeTunnelsAndContainers() throws UnknownHostException {
        List<NetworkCard> cards = List.of(
                new NetworkCard("docker0", false, true, List.of(InetAddress.getByName("172.17.0.1"))),
                new NetworkCard("wg0", true, false, List.of(InetAddress.getByName("10.8.0.2"))),
                new NetworkCard(
                        "wlan0",
                        false,
                        true,
                        List.of(InetAddress.getByName("fd00::5"), InetAddress.getByName("192.168.1.5"))));
        assertThat(HostAddresses.of(cards, 7400))
                .containsExactly("192.168.1.5:7400", "10.8.0.2:7400", "172.17.0.1:7400");
    }
}
