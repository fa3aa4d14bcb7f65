package intercom.call.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.internal.hosting.HostAddresses.Candidate;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HostAddressesTest {
    @Test
    void theHomeNetworksAddressComesBeforeTunnelsAndContainers() throws UnknownHostException {
        List<Candidate> cards = List.of(
                new Candidate("docker0", false, InetAddress.getByName("172.17.0.1")),
                new Candidate("wg0", true, InetAddress.getByName("10.8.0.2")),
                new Candidate("wlan0", false, InetAddress.getByName("fd00::5")),
                new Candidate("wlan0", false, InetAddress.getByName("192.168.1.5")));
        assertThat(HostAddresses.ranked(cards)).containsExactly("192.168.1.5", "10.8.0.2", "172.17.0.1");
    }
}
