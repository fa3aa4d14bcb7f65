package intercom.cli;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.InputChannels;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.call.internal.lines.TypedValues;
import intercom.settings.MicrophoneSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where a call's sound comes from and goes to. */
final class SoundOptions {
    private static final Pattern WAV = Pattern.compile("(?is).*\\.wav");
    private static final Pattern OTHER_FORMAT = Pattern.compile("(?is).*\\.(flac|mp3|ogg|opus|m4a|aiff?|au|icw)");
    private static final Pattern LIKE_A_PATH = Pattern.compile("(?s).*([/\\\\].*|\\.\\w+)");

    /** What a sound server calls its devices, which looks like a file's name. */
    private static final Pattern SERVERS_NAME =
            Pattern.compile("(alsa|bluez)_(input|output|source|sink)\\.[^/]*|[^/]*\\.monitor");

    /** What to do about a device that is not there. */
    private record Absence(boolean awaited, Consumer<String> warnings) {}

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
            description = "A sound file, - for standard input, part of a device's name, default or none.")
    private @Nullable String input;

    @Option(
            names = "--output",
            paramLabel = "FILE|DEVICE",
            description = "A WAV file to write, - for standard output, part of a device's name, default or none.")
    private String output = SoundSystem.DEFAULT;

    @Option(
            names = "--input-channels",
            paramLabel = "WHICH",
            description = "stereo (default); left, right or mix, sent to both ears; or channels such as 3 or 3,4.")
    private String channels = "stereo";

    @Option(
            names = "--output-channels",
            paramLabel = "WHICH",
            description = "A larger interface's outputs, such as 3,4, or 3 for one (default: the first pair).")
    private String outputChannels = "";

    @Option(names = "--volume", paramLabel = "PERCENT", description = "Of the output, from 0 to 200 (default: 100).")
    private String volume = "100";

    @Option(
            names = "--chime",
            paramLabel = "on|off",
            description = "Chime when a call is answered automatically, and when one ends (default: on).")
    private OnOff chime = OnOff.on;

    @Mixin
    private final CleaningOptions cleaning = new CleaningOptions();

    @Option(
            names = "--voice-gate",
            paramLabel = "on|off",
            description = "Send the microphone only while somebody speaks or plays (default: off).")
    private OnOff voiceGate = OnOff.off;

    @Option(
            names = "--hear-self",
            paramLabel = "PERCENT",
            description = "Hear your own microphone in your headphones, from 0 to 200, or on or off (default: off).")
    private String hearSelf = "off";

    @Mixin
    private final BackendOptions backend = new BackendOptions();

    boolean chimes() {
        return chime == OnOff.on;
    }

    MicrophoneSettings microphone() {
        return MicrophoneSettings.DEFAULT
                .withOnlyWhileSpeaking(voiceGate == OnOff.on)
                .withSelfLevel(TypedValues.selfLevel(hearSelf));
    }

    boolean namesAnInput() {
        return input != null;
    }

    /**
     * Tells files from devices. A name that is neither is an error now, not a silent call later.
     *
     * @param awaitDevices whether such a name is taken for a device that has yet to appear
     * @throws IllegalArgumentException for a flag's bad value
     */
    Routing route(String usualInput, boolean awaitDevices, Consumer<String> warnings) throws IOException {
        SoundSettings settings = applyChannels(SoundSettings.DEFAULT)
                .withOutputChannels(parseOutputChannels())
                .withVolume(TypedValues.volume(volume));
        SoundSystem system = backend.system();
        String source = input == null ? usualInput : input;
        Absence absence = new Absence(awaitDevices, warnings);
        Optional<Path> inputFile =
                isInputFile(system, source, absence) ? Optional.of(Path.of(source)) : Optional.empty();
        Optional<Path> outputFile = isOutputFile(system, absence) ? Optional.of(Path.of(output)) : Optional.empty();
        if (outputFile.isPresent() && !settings.outputChannels().isUsual()) {
            throw new IllegalArgumentException(
                    "--output-channels is for a device, and " + output + " is a stereo file");
        }
        settings = settings.withInput(inputFile.isPresent() ? SoundSystem.NONE : source)
                .withOutput(outputFile.isPresent() ? SoundSystem.NONE : output);
        return new Routing(backend.applyTo(cleaning.applyTo(settings)), inputFile, outputFile);
    }

    private SoundSettings applyChannels(SoundSettings settings) {
        for (InputChannels sides : InputChannels.values()) {
            if (sides.toString().equalsIgnoreCase(channels)) {
                return settings.withInputChannels(sides);
            }
        }
        try {
            return settings.withChannelChoice(ChannelChoice.parse(channels));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--input-channels takes stereo, left, right, mix, or channels from 1 like 3 or 3,4, not '"
                            + channels + "'",
                    e);
        }
    }

    private ChannelChoice parseOutputChannels() {
        try {
            return ChannelChoice.parse(outputChannels);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--output-channels takes channels from 1 like 3 or 3,4, not '" + outputChannels + "'", e);
        }
    }

    private static boolean isInputFile(SoundSystem system, String source, Absence absence) throws IOException {
        if (isKeyword(source)) {
            return false;
        }
        return source.equals("-") || exists(source) || isPathNotDevice(system, Direction.INPUT, source, absence);
    }

    private boolean isOutputFile(SoundSystem system, Absence absence) throws IOException {
        if (OTHER_FORMAT.matcher(output).matches()) {
            throw new IOException("--output writes WAV only; give " + output + " a name that ends in .wav");
        }
        if (isKeyword(output)) {
            return false;
        }
        return output.equals("-")
                || WAV.matcher(output).matches()
                || isPathNotDevice(system, Direction.OUTPUT, output, absence);
    }

    private static boolean isPathNotDevice(SoundSystem system, Direction direction, String text, Absence absence)
            throws IOException {
        if (system.find(direction, text).isPresent()) {
            return false;
        }
        if (LIKE_A_PATH.matcher(text).matches() && !SERVERS_NAME.matcher(text).matches()) {
            return true;
        }
        String neither = "'" + text + "' is neither a file nor part of a " + direction.device()
                + "'s name; 'intercom devices' lists them";
        if (!absence.awaited()) {
            throw new IOException(neither);
        }
        absence.warnings().accept(neither + ". Calls will use it once it appears.");
        return false;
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
