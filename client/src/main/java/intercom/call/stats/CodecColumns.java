package intercom.call.stats;

import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import java.util.List;
import java.util.Map;

/** The encoder's settings in exports, with a column for each of the command line's options. */
final class CodecColumns {
    static final List<String> NAMES =
            CodecText.KEYS.stream().map(key -> "codec_" + key.replace('-', '_')).toList();

    private CodecColumns() {}

    /** In the order of the names, and empty for an option that does not apply. Chunk and wavelet are those in use. */
    static List<String> of(Reading reading) {
        CodecSettings codec = reading.codec();
        Map<String, String> words = codec == null
                ? Map.of()
                : CodecText.of(codec.withChunkFrames(codec.chunkFrames())
                        .withTransform(codec.framing().transform()));
        return CodecText.KEYS.stream().map(key -> words.getOrDefault(key, "")).toList();
    }
}
