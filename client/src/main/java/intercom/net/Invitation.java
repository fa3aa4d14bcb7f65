package intercom.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.signal.Names;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of text that leads to a server, and perhaps to a room on it: {@code intercom:1:ws://192.168.1.5:7400#Band+practice}.
 * It holds no password, and no character that a shell or a chat would change. {@link #toString()} writes it.
 */
public record Invitation(ServerAddress server, Optional<String> room) {
    /** Of the text that is pasted, with whatever surrounds the invitation. */
    public static final int MAX_CHARACTERS = 4096;

    private static final String VERSION = "1";
    private static final Pattern START = Pattern.compile("(?i)(?<![\\w./-])intercom:(?<version>\\d{1,9}):");
    /** Ends before quotes, brackets and spaces. */
    private static final Pattern BODY = Pattern.compile("[^\\s\\p{Z}\\p{Pi}\\p{Pf}\"'`<>()]*");

    /** @throws IllegalArgumentException with a sentence for the user if the room's name cannot be one */
    public Invitation {
        room = room.map(Names::clean);
    }

    /** Whether the text is meant as an invitation, though it may be a damaged one, and not as a name or an address. */
    public static boolean isIn(String text) {
        return START.matcher(text).find();
    }

    /**
     * Reads the invitation in this text, which may be a whole message.
     *
     * @throws IllegalArgumentException with a sentence for the user
     */
    public static Invitation parse(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw invalid("the text has more than " + MAX_CHARACTERS + " characters");
        }
        // Mail and chat programs put invisible hints for line breaks into long words.
        String visible = text.replaceAll("\\p{Cf}", "");
        Matcher start = START.matcher(visible);
        if (!start.find()) {
            throw invalid("it must begin with intercom:" + VERSION + ":");
        } else if (!start.group("version").equals(VERSION)) {
            throw new IllegalArgumentException("That invitation is of version " + start.group("version")
                    + ", and this Intercom reads version " + VERSION + "; update Intercom.");
        }
        Matcher body = BODY.matcher(visible).region(start.end(), visible.length());
        String[] parts = (body.lookingAt() ? body.group() : "")
                .replaceFirst("[.,;!?]+$", "")
                .split("#", -1);
        if (start.find(body.end())) {
            throw invalid("the text holds more than one");
        } else if (parts.length > 2) {
            throw invalid("it has more than one #");
        }
        return new Invitation(server(parts[0]), parts.length == 2 ? Optional.of(room(parts[1])) : Optional.empty());
    }

    @Override
    public String toString() {
        String address = escape(server.toString()).replace("%3A", ":").replace("%2F", "/");
        return "intercom:" + VERSION + ":" + address
                + room.map(name -> "#" + escape(name)).orElse("");
    }

    private static ServerAddress server(String escaped) {
        String url = unescape(escaped);
        // The port is always written, so a line that was cut short in its host does not lead to another one.
        if (!url.matches("(?is)wss?://[^/]+:\\d+(/.*)?")) {
            throw invalid("it names no server and port");
        }
        try {
            return ServerAddress.parse(url);
        } catch (IllegalArgumentException e) {
            throw invalid("its server's address is malformed");
        }
    }

    private static String room(String escaped) {
        String name = unescape(escaped);
        if (Names.problem(name).isPresent()) {
            throw invalid("its room's name is empty, too long or has control characters");
        }
        return name;
    }

    /** A full stop at the end would be taken for the sentence's. */
    private static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("*", "%2A").replaceFirst("\\.$", "%2E");
    }

    private static String unescape(String escaped) {
        try {
            String text = URLDecoder.decode(escaped, UTF_8);
            if (text.indexOf('\uFFFD') < 0 || escaped.contains("%EF%BF%BD")) {
                return text;
            }
        } catch (IllegalArgumentException badEscape) {
            // Reported below, like bytes that are not UTF-8.
        }
        throw invalid("it is cut short or damaged after a %");
    }

    private static IllegalArgumentException invalid(String why) {
        return new IllegalArgumentException("That invitation cannot be read: " + why + ". Copy the whole line again.");
    }
}
