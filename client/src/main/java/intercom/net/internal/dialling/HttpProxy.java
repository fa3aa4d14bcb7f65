package intercom.net.internal.dialling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import intercom.internal.network.AddressRange;
import intercom.internal.system.SystemProxy;
import intercom.nearby.NearbyServer;
import intercom.net.ServerAddress;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's HTTP proxy, through which CONNECT leads to the server.
 *
 * @param credentials {@code user:password}, or empty
 */
record HttpProxy(String host, int port, String credentials) {
    private static final int ANSWER_MILLIS = 3000;
    private static final int MAX_ANSWER_BYTES = 16 * 1024;
    /** As in curl. */
    private static final int DEFAULT_PORT = 1080;

    private static final Pattern URL = Pattern.compile(
            "(?i)(?:http://)?(?:(?<user>[^/]*)@)?(?:\\[(?<ipv6>[0-9a-f:.]+)]|(?<name>[\\w.-]+))(?::(?<port>\\d{1,5}))?/?");
    private static final Pattern STATUS = Pattern.compile("HTTP/1\\.[01] (\\d{3})");

    /** With the settings of this process. Unless Java was given a proxy, its selector knows only the system's. */
    static Optional<HttpProxy> find(ServerAddress server) {
        ProxySelector selector = ProxySelector.getDefault();
        return SystemProxy.isInUse()
                ? find(server, null, System.getenv(), selector)
                : find(server, selector, System.getenv(), null);
    }

    /** Java's own settings come first, then the variables that curl reads, and last the system's, which has no password. */
    static Optional<HttpProxy> find(
            ServerAddress server,
            @Nullable ProxySelector java,
            Map<String, String> environment,
            @Nullable ProxySelector system) {
        if (NearbyServer.isLastingHost(server.host())) {
            return Optional.empty();
        }
        return fromJava(server, java)
                .or(() -> isExempt(server, environment)
                        ? Optional.empty()
                        : fromEnvironment(server, environment).or(() -> fromJava(server, system)));
    }

    /** Asks the proxy, at the other end of this socket, to connect it to the server. */
    void leadTo(ServerAddress server, Socket socket) throws IOException {
        String target = (server.host().contains(":") ? "[" + server.host() + "]" : server.host()) + ":" + server.port();
        String signIn = credentials.isEmpty()
                ? ""
                : "Proxy-Authorization: Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8))
                        + "\r\n";
        socket.getOutputStream()
                .write(("CONNECT " + target + " HTTP/1.1\r\nHost: " + target + "\r\n" + signIn + "\r\n")
                        .getBytes(UTF_8));
        socket.setSoTimeout(ANSWER_MILLIS);
        Matcher status = STATUS.matcher(readHead(socket.getInputStream()));
        socket.setSoTimeout(0);
        if (!status.lookingAt()) {
            throw new ProxyException(this + " does not answer like one; check your proxy settings.");
        } else if (status.group(1).equals("407")) {
            throw new ProxyException(
                    this + " wants another name and password; set https_proxy to http://name:password@host:port.");
        } else if (!status.group(1).startsWith("2")) {
            throw new ProxyException(this + " will not connect to " + server + " (status " + status.group(1)
                    + "); check the address. Many proxies allow only port 443.");
        }
    }

    /** Begins a sentence, and leaves the password out. */
    @Override
    public String toString() {
        return "The HTTP proxy " + host + ":" + port;
    }

    // A byte at a time, because what follows belongs to the server.
    private static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < 0 || head.length() == MAX_ANSWER_BYTES) {
                return "";
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private static Optional<HttpProxy> fromJava(ServerAddress server, @Nullable ProxySelector java) {
        if (java == null) {
            return Optional.empty();
        }
        return schemes(server)
                .flatMap(scheme -> java.select(URI.create(Dialler.url(server).replaceFirst("wss?", scheme))).stream())
                .filter(proxy -> proxy.type() == Proxy.Type.HTTP)
                .map(proxy -> (InetSocketAddress) proxy.address())
                .map(address -> new HttpProxy(address.getHostString(), address.getPort(), ""))
                .findFirst();
    }

    private static boolean isExempt(ServerAddress server, Map<String, String> environment) {
        return server.isThisMachine()
                || values(environment, "no_proxy")
                        .flatMap(list -> Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1)))
                        .map(entry -> entry.replaceAll("^\\*?\\.|[\\[\\]]", ""))
                        .anyMatch(entry -> entry.equals("*")
                                || ("." + server.host()).endsWith("." + entry)
                                || isInRange(server.host(), entry));
    }

    /** As in curl, a host's name is not looked up for this. */
    private static boolean isInRange(String host, String entry) {
        try {
            List<AddressRange> range = List.of(AddressRange.parse(entry));
            return AddressRange.literal(host)
                    .filter(address -> AddressRange.anyContains(range, address))
                    .isPresent();
        } catch (IllegalArgumentException aName) {
            return false;
        }
    }

    private static Optional<HttpProxy> fromEnvironment(ServerAddress server, Map<String, String> environment) {
        return Stream.concat(schemes(server), Stream.of("all"))
                .flatMap(scheme -> values(environment, scheme + "_proxy"))
                .flatMap(url -> parse(url).stream())
                .findFirst();
    }

    /** The scheme whose proxy is preferred, and then the other: either kind can CONNECT. */
    private static Stream<String> schemes(ServerAddress server) {
        return server.secure() ? Stream.of("https", "http") : Stream.of("http", "https");
    }

    private static Stream<String> values(Map<String, String> environment, String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(key -> environment.getOrDefault(key, "").strip());
    }

    /** Empty for another kind of proxy, such as SOCKS. */
    private static Optional<HttpProxy> parse(String text) {
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            return Optional.empty();
        }
        int port = url.group("port") == null ? DEFAULT_PORT : Integer.parseInt(url.group("port"));
        String escaped = requireNonNullElse(url.group("user"), "")
                .replaceAll("%(?!\\p{XDigit}{2})", "%25")
                .replace("+", "%2B");
        return Optional.of(new HttpProxy(
                        requireNonNullElse(url.group("ipv6"), url.group("name")),
                        port,
                        URLDecoder.decode(escaped, UTF_8)))
                .filter(proxy -> port <= 65_535);
    }
}
