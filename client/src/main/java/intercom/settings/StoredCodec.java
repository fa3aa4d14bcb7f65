package intercom.settings;

import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Codec settings as one string, so that a merge can never combine halves of two codecs into one that does not work.
 *
 * <p>Release 1 may share the file. It cannot read {@code chunk=auto}, and it spells out its default of 256 for users who
 * never chose a chunk. So that spelling means automatic, and a chosen 256 has a sign, which release 1 also reads.
 */
final class StoredCodec {
    private static final Map<String, String> STORED_CHUNKS = Map.of("auto", "256", "256", "+256");

    private StoredCodec() {}

    static String print(CodecSettings codec) {
        Map<String, String> settings = new LinkedHashMap<>(CodecText.of(codec));
        settings.computeIfPresent("chunk", (key, chunk) -> STORED_CHUNKS.getOrDefault(chunk, chunk));
        return settings.entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .collect(Collectors.joining(" "));
    }

    static CodecSettings parse(String text) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String setting : text.strip().split("\\s+", -1)) {
            String[] parts = setting.split("=", 2);
            settings.put(parts[0], parts.length > 1 ? parts[1] : "");
        }
        settings.replace("chunk", "256", "auto");
        return CodecText.apply(CodecSettings.DEFAULT, settings);
    }
}
