package intercom.cli;

import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import intercom.media.Preset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of every command that codes audio. Only those given change anything. */
final class CodecOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    CommandSpec command;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "Start from lowest-delay, balanced, thin-link or lossless.")
    @Nullable
    String preset;

    @Option(names = "--bitrate", paramLabel = "KBPS", description = "Payload rate, 16 to 768 (default 192).")
    @Nullable
    String bitrate;

    @Option(names = "--step", paramLabel = "X", description = "A fixed quantiser step, in place of a bitrate.")
    @Nullable
    String step;

    @Option(names = "--lossless", description = "Keep every bit, in place of a bitrate.")
    boolean lossless;

    @Option(
            names = "--chunk",
            paramLabel = "N",
            description =
                    "Frames per chunk, a power of two from 64 to 2048, or auto (default): longer at low bitrates.")
    @Nullable
    String chunk;

    @Option(
            names = "--wavelet",
            paramLabel = "W",
            description =
                    "Use the plain dyadic transform with haar, db2..db20, sym4..sym20, cdf22, cdf97, int-haar, int22, int42, int44 or int62.")
    @Nullable
    String wavelet;

    @Option(names = "--levels", paramLabel = "L", description = "Use the plain dyadic transform with 0 to 10 levels.")
    @Nullable
    String levels;

    @Option(
            names = "--overlap",
            paramLabel = "MODE",
            description = "none, redundant, trimmed, full or stream (default).")
    @Nullable
    String overlap;

    @Option(
            names = "--overlap-frames",
            paramLabel = "O",
            description = "How far redundant, trimmed and full extend a chunk (default: the least that is exact).")
    @Nullable
    String overlapFrames;

    @Option(names = "--stereo", paramLabel = "MODE", description = "none, mst32, mst16 or auto (default).")
    @Nullable
    String stereo;

    @Option(names = "--entropy", paramLabel = "CODER", description = "range (default), huffman or deflate.")
    @Nullable
    String entropy;

    @Option(
            names = "--band-steps",
            paramLabel = "LIST",
            description = "Factors on each band's step, lowest band first; x drops a band. Example: 1,1,2,x")
    @Nullable
    String bandSteps;

    @Option(names = "--tuning", paramLabel = "AIM", description = "Spend a bitrate for hearing (default) or snr.")
    @Nullable
    String tuning;

    /** The base with the given flags applied; bad values are a usage error. */
    CodecSettings applyTo(CodecSettings base) {
        try {
            return CodecText.apply(preset == null ? base : Preset.parse(preset).codec(), given());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    private Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>();
        for (String key : CodecText.KEYS) {
            Object value = command.findOption(key).getValue();
            if (value instanceof String text) {
                given.put(key, text);
            }
        }
        if (lossless) {
            given.put("lossless", "on");
        }
        return given;
    }
}
