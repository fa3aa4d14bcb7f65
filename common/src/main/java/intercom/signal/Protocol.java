package intercom.signal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns messages into JSON and back. Unknown fields are ignored and unknown values become {@code OTHER}, so that a version can gain some. */
public final class Protocol {
    public static final int VERSION = 1;
    /**
     * How much of this version a program knows; release 1 names none, which means 1. Revision 2 has the relay over TCP and
     * takes reasons and codes that it does not know. Revision 3 has rooms, and several calls on one connection.
     * Revision 4 has channels: seats in several rooms, larger rooms, and calls with a {@link Purpose}.
     */
    public static final int REVISION = 4;
    /** The most people in a room while one of them has no channels. */
    public static final int ROOM_SIZE = 8;
    /** The most people in any other room. */
    public static final int LARGE_ROOM_SIZE = 16;
    /** The most rooms that one client is in at once. */
    public static final int MAX_ROOMS = 6;
    /** The most people whom one announcement reaches. */
    public static final int MAX_ANNOUNCED = 32;
    /** The most stations that one client monitors, and the most clients that monitor one station. */
    public static final int MAX_MONITORS = 8;
    /** The longest id, secret or search text. */
    public static final int MAX_TEXT_CHARS = 128;

    public static final Duration RING_TIME = Duration.ofSeconds(45);

    private static final int MAX_DATA_CHARS = 1024;

    /** A server reads what any stranger sends, so it allows little nesting. */
    private static final ObjectMapper FROM_CLIENT = mapper(4);

    /** A client leaves later servers room for fields that it does not know. */
    private static final ObjectMapper FROM_SERVER = mapper(64);

    private Protocol() {}

    /** Whether a program that names this revision, or none, can be in rooms. */
    public static boolean hasRooms(@Nullable Integer revision) {
        return revision != null && revision >= 3;
    }

    /** Whether a program that names this revision, or none, knows several rooms at once, large rooms and side calls. */
    public static boolean hasChannels(@Nullable Integer revision) {
        return revision != null && revision >= 4;
    }

    public static String write(ClientMessage message) {
        return json(message);
    }

    public static String write(ServerMessage message) {
        return json(message);
    }

    public static ClientMessage readFromClient(String text) throws ProtocolException {
        return read(FROM_CLIENT, text, ClientMessage.class);
    }

    public static ServerMessage readFromServer(String text) throws ProtocolException {
        return read(FROM_SERVER, text, ServerMessage.class);
    }

    static void checkText(@Nullable String... texts) {
        for (String text : texts) {
            checkLength(text, MAX_TEXT_CHARS);
        }
    }

    static void checkData(@Nullable String data) {
        checkLength(data, MAX_DATA_CHARS);
    }

    private static void checkLength(@Nullable String text, int maxChars) {
        if (text != null && text.length() > maxChars) {
            throw new IllegalArgumentException("Longer than " + maxChars + " characters");
        }
    }

    private static String json(Object message) {
        try {
            return FROM_CLIENT.writeValueAsString(message);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Every message can be written", e);
        }
    }

    private static <T> T read(ObjectMapper json, String text, Class<T> type) throws ProtocolException {
        JsonNode tree = parse(json, text);
        // The version comes first: another version's message may have any shape.
        JsonNode version = tree.path("version");
        if (version.isNumber() && version.doubleValue() != VERSION) {
            throw new ProtocolException(
                    Refusal.VERSION, "Only protocol version " + VERSION + " is spoken here; update the older side.");
        }
        try {
            return json.treeToValue(tree, type);
        } catch (InvalidTypeIdException e) {
            throw malformed("The message's type is missing or unknown.");
        } catch (JsonProcessingException e) {
            throw malformed("A field of the message is missing, too long or of the wrong kind.");
        }
    }

    private static JsonNode parse(ObjectMapper json, String text) throws ProtocolException {
        try {
            JsonNode tree = json.readTree(text);
            if (!tree.isObject()) {
                throw malformed("A message must be a JSON object.");
            }
            return tree;
        } catch (StreamConstraintsException e) {
            int maxDepth = json.getFactory().streamReadConstraints().getMaxNestingDepth();
            throw malformed("The message nests deeper than " + maxDepth + " levels or holds an endless number.");
        } catch (JsonProcessingException | NumberFormatException e) {
            throw malformed("The message is not valid JSON.");
        }
    }

    private static ProtocolException malformed(String why) {
        return new ProtocolException(Refusal.BAD_MESSAGE, why);
    }

    private static ObjectMapper mapper(int maxDepth) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES) // Or strangers' field names stay in memory.
                .build();
        return JsonMapper.builder(factory)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                        DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
                        DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
                .registerSubtypes(ClientMessage.class.getDeclaredClasses())
                .registerSubtypes(ServerMessage.class.getDeclaredClasses())
                .build();
    }
}
