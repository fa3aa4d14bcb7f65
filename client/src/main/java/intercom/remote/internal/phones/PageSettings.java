package intercom.remote.internal.phones;

import intercom.remote.internal.tls.ListenAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;

/**
 * Whether and where the page for phones is served. An impossible value is refused with a sentence for the user.
 *
 * @param port 0 for any
 * @param bind the address to listen on; empty for all, or with a proxy for loopback
 * @param url what links begin with; empty for this machine's address
 * @param behindProxy whether a proxy on this machine has the certificate, so that the page is served to it without TLS
 */
public record PageSettings(boolean on, int port, String bind, String url, boolean behindProxy) {
    public static final int USUAL_PORT = 7443;
    public static final PageSettings OFF = new PageSettings(false, USUAL_PORT, "", "", false);

    public PageSettings {
        boolean local = ListenAddress.of(bind, port).getAddress().isLoopbackAddress();
        url = url.isEmpty() ? "" : checked(url);
        if (behindProxy && url.isEmpty()) {
            throw new IllegalArgumentException(
                    "Behind a proxy, the https:// address of the proxy is needed for the links.");
        } else if (behindProxy && !bind.isEmpty() && !local) {
            throw new IllegalArgumentException("Behind a proxy the page has no TLS, so it listens on loopback only.");
        }
    }

    public PageSettings withOn(boolean on) {
        return new PageSettings(on, port, bind, url, behindProxy);
    }

    InetSocketAddress address() {
        return ListenAddress.of(behindProxy && bind.isEmpty() ? "127.0.0.1" : bind, port);
    }

    /** Empty unless the user has given one. */
    Optional<URI> publicUrl() {
        return url.isEmpty() ? Optional.empty() : Optional.of(URI.create(url));
    }

    private static String checked(String url) {
        if (!url.matches("(?i)https://([a-z\\d]([a-z\\d.-]*[a-z\\d])?|\\[[a-f\\d:]+])(:\\d{1,5})?(/[\\w./~-]*)?")
                || URI.create(url).getHost() == null) {
            throw new IllegalArgumentException(
                    "The page's address is written like https://intercom.example.org, not '" + url + "'.");
        }
        return url.endsWith("/") ? url : url + "/";
    }
}
