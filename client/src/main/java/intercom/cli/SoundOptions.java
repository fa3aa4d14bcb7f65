package intercom.cli;

import intercom.audio.Direction;
import intercom.audio.InputChannels;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where a call's sound comes from and goes to. */
final class SoundOptions {
    private static final Pattern WAV = Pattern.compile("(?is).*\\.wav");
    private static final Pattern OTHER_FORMAT = Pattern.compile("(?is).*\\.(flac|mp3|ogg|opus|m4a|aiff?|au|icw)");
    private static final Pattern LIKE_A_PATH = Pattern.compile("(?s).*([/\\\\].*|\\.\\w+)");

    /** A switch, as typed. */
    enum OnOff {
        on,
        off
    }

    /** The settings, with no device where a file takes its place. */
    record Routing(SoundSettings settings, Optional<Path> inputFile, Optional<Path> outputFile) {}

    @Option(
            names = "--input",
            paramLabel = "FILE|DEVICE",
            description = "A sound file, part of a device's name, default or none.")
    private @Nullable String input;

    @Option(
            names = "--output",
            paramLabel = "FILE|DEVICE",
            description = "A WAV file to write, part of a device's name, default or none.")
    private String output = SoundSystem.DEFAULT;

    @Option(
            names = "--input-channels",
            paramLabel = "WHICH",
            description = "stereo (default), or left, right or mix of the input device, sent to both ears.")
    private InputChannels channels = InputChannels.STEREO;

    @Option(
            names = "--echo-cancel",
            paramLabel = "on|off",
            description = "Default: on when input and output are both devices. Turn it off for headphones or music.")
    private OnOff echoCancel = OnOff.on;

    @Option(names = "--noise-suppression", paramLabel = "on|off", description = "Default: off.")
    private OnOff noiseSuppression = OnOff.off;

    @Mixin
    private final BackendOptions backend = new BackendOptions();

    boolean namesAnInput() {
        return input != null;
    }

    /** Tells files from devices. A name that is neither is an error now, not a silent call later. */
    Routing route(String usualInput) throws IOException {
        SoundSystem system = backend.system();
        String source = input == null ? usualInput : input;
        Optional<Path> inputFile = isInputFile(system, source) ? Optional.of(Path.of(source)) : Optional.empty();
        Optional<Path> outputFile = isOutputFile(system) ? Optional.of(Path.of(output)) : Optional.empty();
        SoundSettings settings = new SoundSettings(
                inputFile.isPresent() ? SoundSystem.NONE : source,
                outputFile.isPresent() ? SoundSystem.NONE : output,
                channels,
                echoCancel == OnOff.on,
                noiseSuppression == OnOff.on,
                1);
        return new Routing(backend.applyTo(settings), inputFile, outputFile);
    }

    private static boolean isInputFile(SoundSystem system, String source) throws IOException {
        if (isKeyword(source)) {
            return false;
        }
        return source.equals("-") || exists(source) || isPathNotDevice(system, Direction.INPUT, source);
    }

    private boolean isOutputFile(SoundSystem system) throws IOException {
        if (OTHER_FORMAT.matcher(output).matches()) {
            throw new IOException("--output writes WAV only; give " + output + " a name that ends in .wav");
        }
        return !isKeyword(output)
                && (WAV.matcher(output).matches() || isPathNotDevice(system, Direction.OUTPUT, output));
    }

    private static boolean isPathNotDevice(SoundSystem system, Direction direction, String text) throws IOException {
        if (system.find(direction, text).isPresent()) {
            return false;
        }
        if (LIKE_A_PATH.matcher(text).matches()) {
            return true;
        }
        throw new IOException("'" + text + "' is neither a file nor part of a " + direction.device()
                + "'s name; 'intercom devices' lists them");
    }

    private static boolean isKeyword(String text) {
        return text.equals(SoundSystem.DEFAULT) || text.equals(SoundSystem.NONE);
    }

    private static boolean exists(String name) {
        try {
            return Files.exists(Path.of(name));
        } catch (InvalidPathException notAFileName) {
            return false;
        }
    }
}
