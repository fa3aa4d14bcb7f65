package intercom.nearby;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.signal.Names;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A server as it was seen on one network, and the TXT record that says so.
 *
 * @param run new each time that a server starts, which tells two clones of one machine from one machine on two networks
 */
record Sighting(String id, String run, String name, InetSocketAddress address, String tlsHost) {
    private static final String VERSION = "1";
    /** An entry of a TXT record has at most 255 bytes. */
    private static final int MAX_NAME_BYTES = 240;

    private static final String HOST_PATTERN = "[A-Za-z0-9][A-Za-z0-9.-]{0,239}";

    static Map<String, String> write(Advert advert, String run) {
        String name = advert.name();
        while (name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
        }
        Map<String, String> text = new HashMap<>(Map.of("v", VERSION, "id", advert.id(), "run", run, "name", name));
        if (!advert.tlsHost().isEmpty()) {
            text.put("tls", advert.tlsHost());
        }
        return text;
    }

    /** Empty for another version, and for anything that is not fit to be shown or connected to. */
    static Optional<Sighting> read(InetSocketAddress address, Map<String, String> text) {
        Sighting seen = new Sighting(
                text.getOrDefault("id", ""),
                text.getOrDefault("run", ""),
                text.getOrDefault("name", ""),
                address,
                text.getOrDefault("tls", ""));
        InetAddress host = address.getAddress();
        boolean fit = VERSION.equals(text.get("v"))
                && seen.id.matches(Advert.ID_PATTERN)
                && Names.problem(seen.name).isEmpty()
                && (seen.tlsHost.isEmpty() || seen.tlsHost.matches(HOST_PATTERN))
                && address.getPort() > 0
                && !host.isMulticastAddress()
                && !host.isAnyLocalAddress();
        return fit ? Optional.of(seen) : Optional.empty();
    }

    /** {@code cloned} if another server has the same id, so that only the address tells them apart. */
    String url(boolean cloned) {
        if (!tlsHost.isEmpty()) {
            return "wss://" + tlsHost + ":" + address.getPort();
        }
        return "ws://"
                + (cloned ? NearbyServer.authority(address) : NearbyServer.lastingHost(id) + ":" + address.getPort());
    }
}
