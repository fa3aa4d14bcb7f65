package intercom.server.internal.gateway;

import static java.util.Objects.requireNonNullElse;

import intercom.internal.network.AddressRange;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The head of an HTTP request, as far as the server needs it. */
record RequestHead(String text) {
    private static final Pattern FIRST_LINE = Pattern.compile("([A-Z]+) ([^ ?]*)(?:\\?([^ ]*))? ");
    private static final Pattern PROXY_MARKS =
            Pattern.compile("(?i)\r\n(?:x-forwarded-[a-z]+:|forwarded:|x-real-ip:|via:|connection:[ \t]*upgrade)");
    /** Some proxies add the client's port, and then put an IPv6 address in brackets. */
    private static final Pattern WITH_PORT = Pattern.compile("\\[(.*)](?::\\d+)?|([\\d.]+):\\d+");

    boolean isUpgrade() {
        return !values("sec-websocket-key").isEmpty();
    }

    boolean isForRelay() {
        return List.of(part(3).split("&", -1)).contains("relay");
    }

    boolean reads(String path) {
        return (part(1).equals("GET") || !wantsBody()) && part(2).equals(path);
    }

    boolean wantsBody() {
        return !part(1).equals("HEAD");
    }

    /** Whether it shows any sign of having come through a proxy. */
    boolean looksProxied() {
        return PROXY_MARKS.matcher(text).find();
    }

    /**
     * Who sent it, or empty if a trusted proxy does not say. Each proxy appends its own client to X-Forwarded-For, so the
     * list is believed from its end, and only for as long as it names trusted proxies.
     */
    Optional<InetAddress> client(InetAddress socket, List<AddressRange> trusted) {
        if (!AddressRange.anyContains(trusted, socket)) {
            return Optional.of(socket);
        }
        String[] hops = String.join(",", values("x-forwarded-for")).split(",", -1);
        Optional<InetAddress> client = Optional.empty();
        for (int i = hops.length - 1; i >= 0; i--) {
            Matcher withPort = WITH_PORT.matcher(hops[i].strip());
            client = AddressRange.literal(withPort.matches() ? withPort.replaceFirst("$1$2") : hops[i].strip());
            if (client.filter(hop -> AddressRange.anyContains(trusted, hop)).isEmpty()) {
                break;
            }
        }
        return client;
    }

    private String part(int group) {
        Matcher line = FIRST_LINE.matcher(text);
        return line.lookingAt() ? requireNonNullElse(line.group(group), "") : "";
    }

    private List<String> values(String name) {
        return text.lines()
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
    }
}
