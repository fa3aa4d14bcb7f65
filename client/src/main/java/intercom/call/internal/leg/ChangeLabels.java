package intercom.call.internal.leg;

import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.media.Preset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names a change of settings for the graphs, in the command line's words. */
final class ChangeLabels {
    private ChangeLabels() {}

    static List<String> between(MediaSettings before, MediaSettings after) {
        Map<String, String> old = words(before);
        List<String> labels = words(after).entrySet().stream()
                .filter(setting -> !setting.getValue().equals(old.get(setting.getKey())))
                .map(setting -> setting.getKey() + " " + setting.getValue())
                .toList();
        Optional<Preset> preset = Preset.of(after.codec());
        boolean choseAPreset =
                labels.size() > 1 && preset.isPresent() && !after.codec().equals(before.codec());
        if (choseAPreset) {
            return List.of("preset " + preset.get());
        }
        return cause(before, after).map(List::of).orElse(labels);
    }

    /** The one setting that brought all the others along, as a wavelet does its levels. */
    private static Optional<String> cause(MediaSettings before, MediaSettings after) {
        return before.equals(after)
                ? Optional.empty()
                : CodecText.of(after.codec()).entrySet().stream()
                        .filter(setting -> leadsTo(before, setting, after))
                        .map(setting -> setting.getKey() + " " + setting.getValue())
                        .findFirst();
    }

    private static boolean leadsTo(MediaSettings before, Map.Entry<String, String> setting, MediaSettings after) {
        try {
            return before.withCodec(CodecText.apply(before.codec(), Map.ofEntries(setting)))
                    .equals(after);
        } catch (IllegalArgumentException notAlone) {
            return false;
        }
    }

    /** Names what changed between two samples although this end's {@code settings} did not ask for it. */
    static List<String> unasked(MediaSample before, MediaSample after, MediaSettings settings) {
        int frames = after.sentFraming().chunkFrames();
        boolean changed = frames != before.sentFraming().chunkFrames();
        return changed && frames != settings.codec().chunkFrames() ? List.of("auto-chunk " + frames) : List.of();
    }

    private static Map<String, String> words(MediaSettings settings) {
        Map<String, String> words = new LinkedHashMap<>(CodecText.of(settings.codec()));
        words.put("adapt", settings.adapt() ? "on" : "off");
        words.put("constant-rate", settings.constantRate() ? "on" : "off");
        words.put("fec", settings.fec() ? "auto" : "off");
        words.put(
                "buffer",
                settings.buffer() instanceof BufferMode.Fixed fixed ? Math.round(fixed.ms()) + " ms" : "auto");
        return words;
    }
}
