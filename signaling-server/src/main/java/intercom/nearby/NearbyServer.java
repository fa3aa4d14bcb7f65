package intercom.nearby;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A server that is announced. Anybody on the network can announce anything.
 *
 * @param url what to connect to and to store; unless its host is numeric, it follows the server to a new address
 * @param addresses where it is now; never empty
 */
public record NearbyServer(String name, String url, List<InetSocketAddress> addresses) {
    private static final String DOMAIN = ".intercom.local";
    private static final Pattern LASTING_HOST = Pattern.compile(Advert.ID_PATTERN + Pattern.quote(DOMAIN));

    public NearbyServer {
        addresses = List.copyOf(addresses);
    }

    /** Whether this host stands for an announced server, so that {@link ServerSearch} and not DNS knows its address. */
    public static boolean isLastingHost(String host) {
        return LASTING_HOST.matcher(host).matches();
    }

    /** Such as {@code 192.168.1.5:7400}, to tell namesakes apart. */
    public String where() {
        return authority(addresses.get(0));
    }

    static String lastingHost(String id) {
        return id + DOMAIN;
    }

    static String authority(InetSocketAddress address) {
        InetAddress host = address.getAddress();
        String digits = host.getHostAddress().replaceFirst("%.*", "");
        return (digits.contains(":") ? "[" + digits + "]" : digits) + ":" + address.getPort();
    }
}
