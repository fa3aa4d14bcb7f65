package intercom.ui.internal.trial;

import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import intercom.codec.Rate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A setting of the codec whose values can be tried side by side. They are named as on the command line. */
public enum Comparison {
    OVERLAP,
    WAVELET,
    STEREO;

    private static final List<String> OVERLAPS = List.of("none", "stream", "full", "redundant", "trimmed");
    private static final List<String> STEREO_MODES = List.of("none", "mst32", "mst16", "auto");

    /** From the shortest filters to long ones, and one that is symmetric. */
    private static final List<String> WAVELETS = List.of("auto", "haar", "db2", "db5", "db10", "cdf97");

    private static final List<String> LOSSLESS_WAVELETS =
            List.of("auto", "int-haar", "int22", "int42", "int44", "int62");

    /** The values worth comparing with that of {@code settings}, which is among them. */
    public List<String> choices(CodecSettings settings) {
        List<String> usual =
                switch (this) {
                    case OVERLAP -> OVERLAPS;
                    case WAVELET -> settings.rate() instanceof Rate.Lossless ? LOSSLESS_WAVELETS : WAVELETS;
                    case STEREO -> STEREO_MODES;
                };
        return Stream.concat(usual.stream(), Stream.of(choiceOf(settings)))
                .distinct()
                .toList();
    }

    public String choiceOf(CodecSettings settings) {
        return Objects.requireNonNull(CodecText.of(settings).get(toString()));
    }

    /** The settings with that choice, or empty when the others rule it out. */
    public Optional<CodecSettings> with(CodecSettings settings, String choice) {
        try {
            return Optional.of(CodecText.apply(settings, Map.of(toString(), choice)));
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
