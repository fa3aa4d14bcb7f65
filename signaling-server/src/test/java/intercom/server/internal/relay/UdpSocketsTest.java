package intercom.server.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.server.internal.limits.FixedLimits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UdpSocketsTest {
    /** Addresses for documentation cannot be bound, as none can on Windows. Nothing is sent. */
    @ParameterizedTest
    @CsvSource({"127.0.0.1, 2", "198.51.100.1, 1"})
    void addressesAreListedAgainOnlyWhereTheyCanHaveSockets(InetAddress own, int listings) throws IOException {
        Set<InetAddress> machine = Set.of(own, InetAddress.getByName("198.51.100.2"));
        AtomicInteger asked = new AtomicInteger();
        try (UdpSockets sockets = new UdpSockets(() -> {
            asked.incrementAndGet();
            return machine;
        })) {
            sockets.bind(new InetSocketAddress(0));
            for (int i = 0; i <= FixedLimits.UNLISTED_ADDRESSES; i++) {
                sockets.reachedAt(InetAddress.getByAddress(new byte[] {127, 1, (byte) (i >> 8), (byte) i}));
            }
        }
        assertThat(asked).hasValue(listings);
    }
}
