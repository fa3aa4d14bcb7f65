package intercom.server.internal.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.network.AddressRange;
import intercom.server.internal.limits.FixedLimits;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeadcountTest {
    private static final InetAddress PROXY = address("10.0.0.1");

    private final Headcount headcount = new Headcount(5000, List.of(AddressRange.parse("10.0.0.0/24")));

    @Test
    void anIpv6NetworkCountsAsOneClientUntilOneOfItsConnectionsLeaves() {
        for (int i = 0; i < FixedLimits.CONNECTIONS_PER_ADDRESS; i++) {
            assertThat(direct(i, "2001:db8::" + i)).isTrue();
        }
        assertThat(direct(-1, "2001:db8::ffff:1")).isFalse();
        assertThat(direct(-2, "2001:db8:0:1::1")).isTrue();
        headcount.leave(7);
        assertThat(direct(-3, "2001:db8::ffff:1")).isTrue();
    }

    @Test
    void aTrustedProxyHasNoLimitButEachOfItsClientsHas() {
        for (int i = 0; i < 2 * FixedLimits.CONNECTIONS_PER_ADDRESS; i++) {
            assertThat(headcount.enter(i, PROXY) && headcount.mayStay(i, address("192.0.2." + i % 2)))
                    .isTrue();
        }
        assertThat(headcount.enter(-1, PROXY) && headcount.mayStay(-1, address("192.0.2.1")))
                .isFalse();
        assertThat(headcount.enter(-2, PROXY) && headcount.mayStay(-2, address("192.0.2.2")))
                .isTrue();
    }

    private boolean direct(int connection, String client) {
        return headcount.enter(connection, address(client)) && headcount.mayStay(connection, address(client));
    }

    private static InetAddress address(String text) {
        return AddressRange.literal(text).orElseThrow();
    }
}
