package intercom.nearby;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.network.AddressRange;
import intercom.internal.network.NetworkCard;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JmDnsLinksTest {
    private static List<InetAddress> addresses(String... written) {
        return Stream.of(written)
                .map(text -> AddressRange.literal(text).orElseThrow())
                .toList();
    }

    private static NetworkCard card(String name, String... addresses) {
        return new NetworkCard(name, false, true, addresses(addresses));
    }

    @Test
    void everyNetworkOfACardIsUsedAndNoVpn() {
        assertThat(JmDnsLinks.addressesOn(List.of(
                        card("eth0", "fe80::1", "fd00::2", "192.168.1.5", "169.254.1.1", "10.0.0.5"),
                        card("eth1", "fe80::2", "fd01::1", "fd01::2", "fd02::1"),
                        card("eth2", "fe80::3", "169.254.7.7"),
                        card("eth3 TAP-Windows Adapter V9", "10.8.0.2"),
                        card("lo", "127.0.0.1"))))
                .isEqualTo(addresses("192.168.1.5", "10.0.0.5", "fd01::1", "fd02::1", "169.254.7.7"));
    }
}
