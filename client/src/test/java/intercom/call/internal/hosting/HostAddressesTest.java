package intercom.call.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.network.NetworkCard;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HostAddressesTest {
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
        assertThat(HostAddresses.of(cards)).containsExactly("192.168.1.5", "10.8.0.2", "172.17.0.1");
    }
}
