package intercom.net;

import intercom.net.internal.dialling.Dialler;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a server is. {@link #toString()} gives a URL that {@link #parse} reads back.
 *
 * @param host a name or an IP address, without brackets
 * @param path empty, or what a reverse proxy needs, from the first slash on
 */
public record ServerAddress(boolean secure, String host, int port, String path) {
    public static final int DEFAULT_PORT = 7400;

    private static final int TLS_PORT = 443;
    private static final Pattern URL = Pattern.compile("(?:(?<scheme>[A-Za-z]+)://)?(?<authority>[^/]*)(?<path>/.*)?");
    private static final Pattern HOST_AND_PORT =
            Pattern.compile("(?:\\[(?<ipv6>[^]]*:[^]]*)]|(?<name>[^:@?#\\[\\]]+))(?::(?<port>[^:]*))?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|::1");
    private static final Pattern BARE_IPV6 = Pattern.compile("[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*(%\\w+)?");

    /** The server on this machine's loopback interface. */
    public static ServerAddress loopback(int port) {
        return new ServerAddress(false, "127.0.0.1", port, "");
    }

    /**
     * Reads an address as people type it: a host, with or without a scheme, a port and stray spaces.
     *
     * @throws IllegalArgumentException with a sentence for the user
     */
    public static ServerAddress parse(String typed) {
        Matcher url = URL.matcher(typed.replaceAll("^[\\s\\p{Z}]+|[\\s\\p{Z}]+$|\\p{Z}*([:/])\\p{Z}*|\\p{Cf}", "$1"));
        if (!url.matches()) {
            throw invalid("it has more than one line");
        }
        boolean secure = url.group("scheme") != null && isSecure(url.group("scheme"));
        String authority = url.group("authority");
        Matcher parts =
                HOST_AND_PORT.matcher(BARE_IPV6.matcher(authority).matches() ? "[" + authority + "]" : authority);
        if (!parts.matches()) {
            throw invalid("it names no host");
        }
        String host = host(parts.group("ipv6") != null ? parts.group("ipv6") : parts.group("name"));
        int port = parts.group("port") != null ? port(parts.group("port")) : secure ? TLS_PORT : DEFAULT_PORT;
        String path = url.group("path") == null || url.group("path").equals("/") ? "" : url.group("path");
        ServerAddress address = new ServerAddress(secure, host, port, path);
        try {
            new URI(Dialler.url(address)).parseServerAuthority();
        } catch (URISyntaxException e) {
            throw invalid("it contains characters that an address cannot have");
        }
        return address;
    }

    /** Whether the host is written as a loopback address, which leads elsewhere on any other machine. */
    public boolean isThisMachine() {
        return LOOPBACK.matcher(host).matches();
    }

    @Override
    public String toString() {
        return (secure ? "wss://" : "ws://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + path;
    }

    private static boolean isSecure(String scheme) {
        return switch (scheme.toLowerCase(Locale.ROOT)) {
            case "ws", "http" -> false;
            case "wss", "https" -> true;
            default -> throw invalid(scheme + ":// is not supported");
        };
    }

    // A server prints the wildcard address that it listens on; pasted into a client, that means this machine.
    private static String host(String typed) {
        try {
            return switch (typed) {
                case "0.0.0.0" -> "127.0.0.1";
                case "::" -> "::1";
                default -> IDN.toASCII(typed).toLowerCase(Locale.ROOT);
            };
        } catch (IllegalArgumentException e) {
            throw invalid("its host name is malformed");
        }
    }

    private static int port(String typed) {
        int port = typed.matches("[0-9]{1,5}") ? Integer.parseInt(typed) : 0;
        if (port < 1 || port > 65_535) {
            throw invalid("the port must be a number from 1 to 65535");
        }
        return port;
    }

    private static IllegalArgumentException invalid(String why) {
        return new IllegalArgumentException(
                "That is not a server address: " + why + ". Write it like host, host:7400 or wss://host.");
    }
}
