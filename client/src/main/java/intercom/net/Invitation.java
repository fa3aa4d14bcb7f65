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
 * It holds no password, and no character that a shell or a chat would change. {@link #toString()} writes it. One to a
 * private room is of version 2, since a reader of version 1 would open that room to everybody.
 *
 * @param unlisted whether the room is kept out of the server's list
 * @param locked whether the room has a password, which the guest must be told
 * @param pass the random secret of a call that has grown into a room
 */
public record Invitation(
        ServerAddress server, Optional<String> room, boolean unlisted, boolean locked, Optional<String> pass) {
    /** Of the text that is pasted, with whatever surrounds the invitation. */
    public static final int MAX_CHARACTERS = 4096;

    private static final Pattern START =
            Pattern.compile("(?i)(?<![\\p{Alnum}./-])(?<!\\p{Alnum}_)intercom:(?<version>\\d{1,9}):");

    /** A letter that was typed without its escape. In scripts without spaces, it may as well be the next word's. */
    private static final String LETTER =
            "[\\p{L}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\\p{IsThai}\\p{Lm}]]";

    /** Ends at the first character that the writer would have escaped. */
    private static final Pattern BODY = Pattern.compile("(?:[\\w:/.%+-]++|(?<=//)\\[[\\w:.%]++]|[?=&~](?=\\w)|" + LETTER
            + ")*+(?:#(?:[\\w/.%+#-]++|" + LETTER + ")*+)?");

    /** Chat programs write emphasis between underscores, which the writer escapes only at the end. */
    private static final Pattern EMPHASIS = Pattern.compile("(?<![\\p{L}\\p{N}_])_");

    private static final Pattern PASS = Pattern.compile("[0-9a-f]{32}");
    private static final Pattern PRIVATE_ROOM = Pattern.compile(
            "(?<name>[^/]*)(?=/)(?:/pass/(?<pass>" + PASS + ")|(?<unlisted>/unlisted)?(?<locked>/password)?)");

    /** @throws IllegalArgumentException with a sentence for the user if the parts cannot be those of one room */
    public Invitation {
        room = room.map(Names::clean);
        unlisted |= pass.isPresent();
        if (room.isEmpty() && (unlisted || locked)) {
            throw new IllegalArgumentException("Only a room can be unlisted or have a password; name one.");
        } else if (pass.isPresent() && (locked || !isPass(pass.get()))) {
            throw new IllegalArgumentException("A pass is 32 hexadecimal digits, and takes the place of a password.");
        }
    }

    /** To the server alone, or to a room that is listed and has no password. */
    public Invitation(ServerAddress server, Optional<String> room) {
        this(server, room, false, false, Optional.empty());
    }

    public static boolean isPass(String text) {
        return PASS.matcher(text).matches();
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
            throw invalid("it must begin with intercom:1: or intercom:2:");
        }
        String version = start.group("version");
        if (!version.matches("[12]")) {
            throw new IllegalArgumentException("That invitation is of version " + version
                    + ", and this Intercom reads versions 1 and 2; update Intercom.");
        }
        boolean emphasised = EMPHASIS.matcher(visible).region(0, start.start()).find();
        Matcher body = BODY.matcher(visible).region(start.end(), visible.length());
        String[] parts = (body.lookingAt() ? body.group() : "")
                .replaceFirst(emphasised ? "[.:_]+$" : "[.:]+$", "")
                .split("#", -1);
        if (start.find(body.end())) {
            throw invalid("the text holds more than one");
        } else if (parts.length > 2) {
            throw invalid("it has more than one #");
        }
        ServerAddress server = server(parts[0]);
        if (version.equals("2")) {
            return toPrivateRoom(server, parts.length == 2 ? parts[1] : "");
        }
        return new Invitation(server, parts.length == 2 ? Optional.of(room(parts[1])) : Optional.empty());
    }

    @Override
    public String toString() {
        String address = escape(server.toString()).replaceAll("%3A(?!$)", ":").replace("%2F", "/");
        String privacy = pass.map(secret -> "/pass/" + secret)
                .orElse((unlisted ? "/unlisted" : "") + (locked ? "/password" : ""));
        return "intercom:" + (privacy.isEmpty() ? 1 : 2) + ":" + address
                + room.map(name -> "#" + escape(name)).orElse("") + privacy;
    }

    private static Invitation toPrivateRoom(ServerAddress server, String escaped) {
        Matcher room = PRIVATE_ROOM.matcher(escaped);
        if (!room.matches()) {
            throw invalid("it is cut short or damaged after the room's name");
        }
        return new Invitation(
                server,
                Optional.of(room(room.group("name"))),
                room.group("unlisted") != null,
                room.group("locked") != null,
                Optional.ofNullable(room.group("pass")));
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

    /** A full stop or an underscore at the end would be taken for the sentence's. */
    private static String escape(String text) {
        return URLEncoder.encode(text, UTF_8)
                .replace("*", "%2A")
                .replaceFirst("\\.$", "%2E")
                .replaceFirst("_$", "%5F");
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
