package intercom.nearby;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.secure.Secrets;
import intercom.signal.Names;
import java.net.InetSocketAddress;
import java.util.HexFormat;

/**
 * What a server says about itself.
 *
 * @param id stays the same for as long as clients should take this for the same server
 * @param name what people see
 * @param address where it listens; the wildcard address is announced on every network
 * @param tlsHost the host that its certificate names, or empty if it has no TLS
 */
public record Advert(String id, String name, InetSocketAddress address, String tlsHost) {
    static final String ID_PATTERN = "[0-9a-f]{12}";

    /** @throws IllegalArgumentException with a sentence for the user if the name cannot be one */
    public Advert {
        name = Names.clean(name);
        if (!id.matches(ID_PATTERN)) {
            throw new IllegalArgumentException("An id is 12 hexadecimal digits.");
        }
    }

    /** The id comes from the port and {@code seed}, which is any lasting text of this machine's own, and does not reveal it. */
    public static Advert of(String seed, String name, InetSocketAddress address) {
        byte[] digest = Secrets.derive(("intercom nearby " + address.getPort()).getBytes(UTF_8), seed.getBytes(UTF_8));
        return new Advert(HexFormat.of().formatHex(digest, 0, 6), name, address, "");
    }

    public Advert withTlsHost(String host) {
        return new Advert(id, name, address, host);
    }
}
