package intercom.settings;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import intercom.audio.ChannelChoice;
import intercom.codec.CodecSettings;
import intercom.media.BufferMode;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How stored values are spelled in JSON, and how two versions of one file are merged. */
final class StoredJson {
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(SerializationFeature.INDENT_OUTPUT, SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .addModule(asText(Instant.class, Instant::toString, Instant::parse))
            .addModule(asText(ChannelChoice.class, ChannelChoice::toString, ChannelChoice::parse))
            .addModule(asText(BufferMode.class, StoredJson::bufferText, BufferMode::parse))
            .addModule(asText(CodecSettings.class, StoredCodec::print, StoredCodec::parse))
            .build();

    private StoredJson() {}

    /** Makes in {@code theirs} the changes that lead from {@code base} to {@code ours}. Arrays count as sets. */
    static JsonNode merge(JsonNode base, JsonNode ours, JsonNode theirs) {
        if (ours instanceof ObjectNode && theirs instanceof ObjectNode object) {
            ObjectNode merged = object.deepCopy();
            ours.properties().forEach(field -> {
                String key = field.getKey();
                merged.set(key, merge(base.path(key), field.getValue(), theirs.path(key)));
            });
            base.properties().stream()
                    .filter(field ->
                            !ours.has(field.getKey()) && field.getValue().equals(theirs.get(field.getKey())))
                    .forEach(removed -> merged.remove(removed.getKey()));
            return merged;
        }
        if (ours instanceof ArrayNode && theirs instanceof ArrayNode) {
            Set<JsonNode> before = items(base);
            Set<JsonNode> now = items(ours);
            Set<JsonNode> merged = new LinkedHashSet<>(now);
            merged.addAll(items(theirs));
            Set<JsonNode> kept = items(theirs);
            merged.removeIf(item -> before.contains(item) && !(now.contains(item) && kept.contains(item)));
            return MAPPER.createArrayNode().addAll(merged);
        }
        return ours.equals(base) && !theirs.isMissingNode() ? theirs : ours;
    }

    /** Goes through text, so that numbers compare equal to those read from a file. */
    static JsonNode tree(Object value) throws IOException {
        return MAPPER.readTree(MAPPER.writeValueAsBytes(value));
    }

    private static Set<JsonNode> items(JsonNode array) {
        return array.valueStream().collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String bufferText(BufferMode buffer) {
        return buffer instanceof BufferMode.Fixed fixed ? Double.toString(fixed.ms()) : "auto";
    }

    private static <T> SimpleModule asText(Class<T> type, Function<T, String> print, Function<String, T> parse) {
        return new SimpleModule(type.getName())
                .addSerializer(type, new JsonSerializer<T>() {
                    @Override
                    public void serialize(T value, JsonGenerator out, SerializerProvider unused) throws IOException {
                        out.writeString(print.apply(value));
                    }
                })
                .addDeserializer(type, new JsonDeserializer<T>() {
                    @Override
                    public T deserialize(JsonParser in, DeserializationContext unused) throws IOException {
                        try {
                            return parse.apply(in.getText());
                        } catch (IllegalArgumentException | DateTimeException e) {
                            throw JsonMappingException.from(in, e.getMessage(), e);
                        }
                    }
                });
    }
}
