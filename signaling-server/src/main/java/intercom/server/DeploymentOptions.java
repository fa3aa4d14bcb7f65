package intercom.server;

import static java.util.Objects.requireNonNullElse;

import intercom.internal.network.AddressRange;
import intercom.server.internal.redis.RedisAddress;
import intercom.server.internal.tls.RenewedCertificate;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The server's options for mapped ports, proxies, monitoring and several nodes. */
final class DeploymentOptions {
    private static final int MAX_RESERVE_MINUTES = 365 * 24 * 60;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:]+):(\\d{1,5})");

    @Option(
            names = "--public-udp-port",
            paramLabel = "PORT",
            description = "The UDP port that clients must send to, where a router or container maps it to --port.")
    private @Nullable Integer publicUdpPort;

    @Option(
            names = "--trusted-proxy",
            paramLabel = "CIDR",
            split = ",",
            description = "Takes clients' addresses from the X-Forwarded-For of a proxy here. Repeatable.")
    private List<String> trustedProxies = new ArrayList<>();

    @Option(
            names = "--metrics-from",
            paramLabel = "CIDR",
            split = ",",
            description = "Lets these addresses read /metrics, as this machine always may. Repeatable.")
    private List<String> metricsFrom = new ArrayList<>();

    @Option(
            names = "--reserve-names",
            paramLabel = "MINUTES",
            description = "Keeps a name for its owner this long after a lost connection (default: 0).")
    private double reserveMinutes;

    @Option(
            names = "--redis",
            paramLabel = "URL",
            description = "Makes this one node of all that share the Redis at redis://host[:port][/db] or rediss://.")
    private @Nullable String redis;

    @Option(names = "--redis-password-file", paramLabel = "F", description = "Holds Redis's password.")
    private @Nullable Path redisPasswordFile;

    @Option(
            names = "--node-address",
            paramLabel = "HOST:PORT",
            description = "Where other nodes reach this one's UDP port (default: its address towards Redis).")
    private @Nullable String nodeAddress;

    /** @throws IllegalArgumentException with a sentence for the user */
    Deployment read(@Nullable RenewedCertificate certificate) throws IOException {
        require(publicUdpPort == null || isPort(publicUdpPort), "--public-udp-port must be from 1 to 65535.");
        require(
                reserveMinutes >= 0 && reserveMinutes <= MAX_RESERVE_MINUTES,
                "--reserve-names must be from 0 to " + MAX_RESERVE_MINUTES + " minutes.");
        require(redis != null || redisPasswordFile == null, "--redis-password-file needs --redis.");
        require(redis != null || nodeAddress == null, "--node-address needs --redis.");
        return new Deployment(
                requireNonNullElse(publicUdpPort, 0),
                ranges("--trusted-proxy", trustedProxies),
                ranges("--metrics-from", metricsFrom),
                Duration.ofMillis(Math.round(reserveMinutes * 60_000)),
                certificate,
                redis == null ? null : redisAddress(redis),
                nodeAddress == null ? null : nodeAddress(nodeAddress));
    }

    private RedisAddress redisAddress(String url) throws IOException {
        RedisAddress address = RedisAddress.parse(url);
        return redisPasswordFile == null ? address : address.withPassword(PasswordFile.read(redisPasswordFile));
    }

    private static InetSocketAddress nodeAddress(String typed) {
        Matcher parts = HOST_AND_PORT.matcher(typed.strip());
        require(
                parts.matches() && isPort(Integer.parseInt(parts.group(2))),
                "--node-address must look like 10.0.0.5:7400 or [fd00::5]:7400.");
        InetSocketAddress address = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        require(!address.isUnresolved(), "Cannot find the host " + parts.group(1) + " of --node-address.");
        return address;
    }

    private static List<AddressRange> ranges(String option, List<String> typed) {
        try {
            return typed.stream().map(AddressRange::parse).toList();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + " " + e.getMessage(), e);
        }
    }

    private static boolean isPort(int port) {
        return port >= 1 && port <= 65_535;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
