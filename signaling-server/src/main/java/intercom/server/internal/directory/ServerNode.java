package intercom.server.internal.directory;

import intercom.secure.Secrets;
import java.net.InetSocketAddress;

/**
 * A node, as the relays of the others know it.
 *
 * @param tag 8 hexadecimal digits, with which each of its tickets begins
 * @param secret 32 hexadecimal digits that only nodes know
 */
public record ServerNode(String tag, String secret, InetSocketAddress udpAddress) {
    public static final int TAG_DIGITS = 8;

    public static ServerNode at(InetSocketAddress udpAddress) {
        return new ServerNode(Secrets.token().substring(0, TAG_DIGITS), Secrets.token(), udpAddress);
    }
}
