package intercom.server.internal.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where Redis is, and how to sign in. {@link #toString()} leaves the password out. */
public record RedisAddress(
        boolean secure,
        String host,
        int port,
        int database,
        @Nullable String user,
        @Nullable String password) {
    private static final int DEFAULT_PORT = 6379;
    // Not URI, which knows no host names with underscores although container networks have them.
    private static final Pattern URL = Pattern.compile(
            "(?i)redis(?<secure>s)?://(?:(?:(?<user>[^:]*):)?(?<password>.*)@)?"
                    + "(?:\\[(?<ipv6>[0-9a-f:.]+)]|(?<name>[\\w.-]+))(?::(?<port>\\d{1,5}))?(?:/(?<database>\\d{1,5})?)?");

    /**
     * Reads a URL as redis-cli does.
     *
     * @throws IllegalArgumentException with a sentence for the user, which never quotes the text
     */
    public static RedisAddress parse(String typed) {
        Matcher url = URL.matcher(typed.strip());
        if (!url.matches()) {
            throw new IllegalArgumentException(
                    "--redis must look like redis://host, redis://user:password@host:6379/0 or rediss://host.");
        }
        int port = url.group("port") == null ? DEFAULT_PORT : Integer.parseInt(url.group("port"));
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("The port in --redis must be from 1 to 65535.");
        }
        return new RedisAddress(
                url.group("secure") != null,
                url.group("ipv6") == null ? url.group("name") : url.group("ipv6"),
                port,
                url.group("database") == null ? 0 : Integer.parseInt(url.group("database")),
                decode(url.group("user")),
                decode(url.group("password")));
    }

    public RedisAddress withPassword(String password) {
        return new RedisAddress(secure, host, port, database, user, password);
    }

    @Override
    public String toString() {
        return (secure ? "rediss://" : "redis://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/"
                + database;
    }

    private static @Nullable String decode(@Nullable String text) {
        try {
            return text == null || text.isEmpty() ? null : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Write a % in the user or password of --redis as %25.");
        }
    }
}
