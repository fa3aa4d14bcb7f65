package intercom.server;

import intercom.internal.network.AddressRange;
import intercom.server.internal.redis.RedisAddress;
import intercom.server.internal.tls.RenewedCertificate;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator tells the server about its surroundings.
 *
 * @param publicUdpPort where clients must send UDP, or 0 if that is the port listened on
 * @param nodeAddress where other nodes must send UDP, if the server cannot work that out
 */
record Deployment(
        int publicUdpPort,
        List<AddressRange> trustedProxies,
        List<AddressRange> metricsFrom,
        Duration reserveNames,
        @Nullable RenewedCertificate certificate,
        @Nullable RedisAddress redis,
        @Nullable InetSocketAddress nodeAddress) {
    static final Deployment PLAIN = new Deployment(0, List.of(), List.of(), Duration.ZERO, null, null, null);
}
