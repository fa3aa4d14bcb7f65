package intercom.remote.internal.tls;

import intercom.call.internal.hosting.HostAddresses;
import intercom.internal.network.NetworkCards;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;

/** Where to listen, as a user writes it. A bad one throws IllegalArgumentException with a sentence for the user. */
public final class ListenAddress {
    private static final int MAX_PORT = 65_535;

    private ListenAddress() {}

    /** {@code PORT} or {@code ADDRESS:PORT}. */
    public static InetSocketAddress parse(String text) {
        int colon = text.lastIndexOf(':');
        return of(text.substring(0, Math.max(0, colon)), port(text.substring(colon + 1)));
    }

    /** An empty address stands for all of this machine's. */
    public static InetSocketAddress of(String address, int port) {
        checkPort(port);
        try {
            if (address.isEmpty()) {
                return new InetSocketAddress(port);
            } else if (address.equalsIgnoreCase("localhost") || HostCertificate.isAddress(address)) {
                return new InetSocketAddress(InetAddress.getByName(address), port);
            }
        } catch (UnknownHostException notAnAddress) {
            // As for any other word.
        }
        throw new IllegalArgumentException("'" + address + "' is not an IP address, such as 192.168.1.5.");
    }

    public static int port(String text) {
        if (!text.strip().matches("\\d{1,5}")) {
            throw new IllegalArgumentException("A port is a number from 0 to " + MAX_PORT + ", not '" + text + "'.");
        }
        return checkPort(Integer.parseInt(text.strip()));
    }

    public static int checkPort(int port) {
        if (port < 0 || port > MAX_PORT) {
            throw new IllegalArgumentException("A port is a number from 0 to " + MAX_PORT + ", not " + port + ".");
        }
        return port;
    }

    /** The hosts under which others reach that address, as a URL has them, the likeliest first. */
    public static List<String> hostsOf(InetSocketAddress bound) {
        InetAddress address = bound.getAddress();
        if (!address.isAnyLocalAddress()) {
            return List.of(
                    address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress());
        }
        List<String> found = HostAddresses.of(NetworkCards.MACHINE.list());
        return found.isEmpty() ? List.of("127.0.0.1") : found;
    }
}
