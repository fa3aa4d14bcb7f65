package intercom.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Finds what a person may have written into a JSON file to no effect, although the file opens. */
final class EditingSlips {
    private EditingSlips() {}

    /** The rest of a sentence about the file, for each slip. {@code known} has every key that has a meaning. */
    static List<String> find(String text, JsonNode content, JsonNode known) {
        List<String> slips = new ArrayList<>();
        try {
            StoredJson.MAPPER
                    .reader()
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .readTree(text);
        } catch (JsonProcessingException twice) {
            slips.add("has a key twice, at line " + twice.getLocation().getLineNr() + "; the later value holds.");
        }
        findMisspelt(content, known, slips);
        return slips;
    }

    private static void findMisspelt(JsonNode content, JsonNode known, List<String> slips) {
        known.properties().forEach(meant -> {
            content.fieldNames().forEachRemaining(written -> {
                if (!known.has(written) && written.replaceAll("[-_ ]", "").equalsIgnoreCase(meant.getKey())) {
                    slips.add("has '" + written + "', which is ignored; write '" + meant.getKey() + "'.");
                }
            });
            findMisspelt(content.path(meant.getKey()), meant.getValue(), slips);
        });
    }
}
