package intercom.codec;

import intercom.codec.internal.transform.ChunkTransforms;
import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Codec settings as keys and values in the command line's words: for flags, live changes and stored settings. */
public final class CodecText {
    public static final List<String> KEYS = List.of(
            "bitrate",
            "step",
            "lossless",
            "chunk",
            "wavelet",
            "levels",
            "overlap",
            "overlap-frames",
            "stereo",
            "entropy",
            "band-steps",
            "tuning");

    private static final String AUTO = "auto";

    private final CodecSettings base;
    private final Map<String, String> changes;

    private CodecText(CodecSettings base, Map<String, String> changes) {
        this.base = base;
        this.changes = changes;
    }

    /**
     * Makes all the changes at once, so that only the result has to be valid. Going lossless sets aside a wavelet or
     * band steps of the base that cannot be.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static CodecSettings apply(CodecSettings base, Map<String, String> changes) {
        for (String key : changes.keySet()) {
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(
                        "unknown codec setting '" + key + "'; use " + String.join(", ", KEYS));
            }
        }
        return new CodecText(base, changes).changed();
    }

    /** The changes that turn any settings into these, but for the payload format, which depends on who will decode. */
    public static Map<String, String> of(CodecSettings settings) {
        Map<String, String> text = new LinkedHashMap<>();
        if (settings.rate() instanceof Rate.Bitrate bitrate) {
            text.put("bitrate", Integer.toString(bitrate.kbps()));
        } else if (settings.rate() instanceof Rate.Step step) {
            text.put("step", plain(step.size()));
        } else {
            text.put("lossless", "on");
        }
        text.put("chunk", settings.chunkIsAutomatic() ? AUTO : Integer.toString(settings.chunkFrames()));
        text.put("wavelet", AUTO);
        if (settings.transform() instanceof Transform.Dyadic named) {
            text.put("wavelet", named.wavelet().toString());
            text.put("levels", Integer.toString(named.levels()));
        }
        text.put("overlap", settings.overlap().toString());
        text.put("overlap-frames", AUTO);
        settings.overlapFrames().ifPresent(frames -> text.put("overlap-frames", Integer.toString(frames)));
        text.put("stereo", settings.stereo().toString());
        text.put("entropy", settings.entropy().toString());
        text.put("band-steps", settings.bandSteps().toString());
        text.put("tuning", settings.tuning().toString());
        return text;
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private CodecSettings changed() {
        Rate rate = rate();
        boolean lossless = rate instanceof Rate.Lossless;
        boolean automatic = value("chunk", AUTO::equalsIgnoreCase, base.chunkIsAutomatic());
        int chunkFrames = automatic
                ? CodecSettings.SHORTEST_AUTOMATIC_CHUNK
                : value("chunk", text -> whole("chunk", text), base.chunkFrames());
        Overlap overlap = choice("overlap", base.overlap());
        return new CodecSettings(
                chunkFrames,
                transform(lossless, chunkFrames, overlap),
                overlap,
                value("overlap-frames", CodecText::overlapFrames, base.overlapFrames()),
                choice("stereo", base.stereo()),
                choice("entropy", base.entropy()),
                choice("tuning", base.tuning()),
                rate,
                value("band-steps", BandSteps::parse, lossless ? BandSteps.NONE : base.bandSteps()),
                automatic,
                base.format());
    }

    private Rate rate() {
        if (Stream.of("bitrate", "step", "lossless")
                        .filter(changes::containsKey)
                        .count()
                > 1) {
            throw new IllegalArgumentException("bitrate, step and lossless exclude each other; give only one of them");
        }
        Rate rate = value("bitrate", text -> new Rate.Bitrate(whole("bitrate", text)), base.rate());
        rate = value("step", CodecText::step, rate);
        return value("lossless", this::lossless, rate);
    }

    private Rate lossless(String text) {
        if (text.isEmpty() || text.equalsIgnoreCase("on")) {
            return Rate.LOSSLESS;
        }
        if (text.equalsIgnoreCase("off")) {
            return base.rate() instanceof Rate.Lossless ? CodecSettings.DEFAULT.rate() : base.rate();
        }
        throw new IllegalArgumentException("lossless must be on or off, not '" + text + "'");
    }

    /** Naming only the wavelet or only the levels keeps the other as it was, or else picks one that works. */
    private Transform transform(boolean lossless, int chunkFrames, Overlap overlap) {
        Transform kept = base.transform();
        if (lossless
                && kept instanceof Transform.Dyadic named
                && !named.wavelet().isInteger()) {
            kept = Transform.AUTOMATIC;
        }
        if (!changes.containsKey("wavelet") && !changes.containsKey("levels")) {
            return kept;
        }
        if (!changes.containsKey("levels") && value("wavelet", AUTO::equalsIgnoreCase, false)) {
            return Transform.AUTOMATIC;
        }
        Transform.Dyadic usual = lossless ? ChunkTransforms.LOSSLESS : Framing.PLAIN_TRANSFORM;
        Transform.Dyadic before = kept instanceof Transform.Dyadic named ? named : usual;
        Wavelet wavelet = value("wavelet", Wavelet::parse, before.wavelet());
        int fitting = Math.min(before.levels(), Framing.mostLevels(wavelet, chunkFrames, overlap));
        return new Transform.Dyadic(wavelet, value("levels", text -> whole("levels", text), fitting));
    }

    private <T> T value(String key, Function<String, T> parser, T unchanged) {
        String text = changes.get(key);
        return text == null ? unchanged : parser.apply(text.strip());
    }

    private <E extends Enum<E>> E choice(String key, E unchanged) {
        List<E> choices = Arrays.asList(unchanged.getDeclaringClass().getEnumConstants());
        Function<String, E> parser = text -> choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown " + key + " '" + text + "'; use "
                        + choices.stream().map(E::toString).collect(Collectors.joining(", "))));
        return value(key, parser, unchanged);
    }

    private static OptionalInt overlapFrames(String text) {
        return text.equalsIgnoreCase(AUTO) ? OptionalInt.empty() : OptionalInt.of(whole("overlap-frames", text));
    }

    private static Rate step(String text) {
        try {
            return new Rate.Step(new BigDecimal(text).doubleValue());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the step must be a number above 0, not '" + text + "'", e);
        }
    }

    private static int whole(String key, String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(key + " must be a whole number, not '" + text + "'", e);
        }
    }
}
