package intercom.cli;

import intercom.audio.SoundSystem;
import intercom.audio.file.OutputFile;
import intercom.call.internal.lines.TypedValues;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of every command that makes calls. */
final class CallOptions {
    /** What the flags ask for, checked. {@code seconds} is infinite when there is no limit, and {@code unattended} says that trouble with one call must not end the command. */
    record Plan(
            Settings settings,
            Impairment impairment,
            Optional<Path> input,
            Optional<Path> output,
            Optional<Path> report,
            Optional<Path> stats,
            double seconds,
            boolean unattended,
            boolean inRoom,
            boolean tracks,
            boolean talks,
            RemoteSettings remote) {
        Plan forRoom(boolean withTracks) {
            return new Plan(
                    settings,
                    impairment,
                    input,
                    output,
                    report,
                    stats,
                    seconds,
                    unattended,
                    true,
                    withTracks,
                    talks,
                    remote);
        }

        /** Whether sound goes to standard output. */
        boolean streams() {
            return output.filter(StandardStreams::isOutput).isPresent();
        }
    }

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Hang up this long after the call connects, or the room is entered.")
    private @Nullable Double seconds;

    @Option(names = "--report", paramLabel = "F.json", description = "Write the call's totals when it ends.")
    private @Nullable Path report;

    @Option(names = "--stats", paramLabel = "F.csv", description = "Write a row of measurements every 100 ms.")
    private @Nullable Path stats;

    @Option(
            names = "--talk",
            paramLabel = "on|off",
            description = "Whether the talk keys start on (default: on, but off for monitor).")
    private @Nullable String talk;

    @Mixin
    private final SoundOptions sound = new SoundOptions();

    @Mixin
    private final CodecOptions codec = new CodecOptions();

    @Mixin
    private final NetworkOptions network = new NetworkOptions();

    @Mixin
    private final ControlOptions control = new ControlOptions();

    boolean namesAnInput() {
        return sound.namesAnInput();
    }

    boolean talks(boolean usually) {
        try {
            return talk == null ? usually : TypedValues.isOn("--talk", talk, "on");
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    boolean limitsTheTime() {
        return seconds != null;
    }

    Plan plan(String usualInput, double usualSeconds) throws IOException {
        return plan(usualInput, usualSeconds, false);
    }

    Plan unattendedPlan() throws IOException {
        return plan(SoundSystem.DEFAULT, Session.FOREVER, true);
    }

    Plan roomPlan(boolean tracks) throws IOException {
        Plan plan = plan(SoundSystem.DEFAULT, Session.FOREVER).forRoom(tracks);
        boolean toFile = plan.output()
                .filter(file -> Files.isRegularFile(file) || !Files.exists(file))
                .isPresent();
        if (tracks && (plan.streams() || !toFile)) {
            throw new ParameterException(
                    command.commandLine(), "--tracks needs a file as --output, to put them beside");
        }
        return plan;
    }

    private Plan plan(String usualInput, double usualSeconds, boolean unattended) throws IOException {
        if (seconds != null && !(seconds > 0)) {
            throw new ParameterException(command.commandLine(), "--seconds must be above 0, not " + seconds);
        }
        MediaSettings media = network.applyTo(MediaSettings.DEFAULT);
        media = media.withCodec(codec.applyTo(media.codec()));
        Impairment impairment = network.impairment();
        SoundOptions.Routing routing = route(usualInput, unattended);
        Plan plan = new Plan(
                Settings.DEFAULT
                        .withSound(routing.settings())
                        .withMicrophone(sound.microphone())
                        .withMedia(media)
                        .withChime(sound.chimes()),
                impairment,
                routing.inputFile(),
                routing.outputFile(),
                Optional.ofNullable(report),
                Optional.ofNullable(stats),
                seconds == null ? usualSeconds : seconds,
                unattended,
                false,
                false,
                talks(true),
                control.applyTo(RemoteSettings.OFF));
        checkOutputs(plan);
        if (plan.streams()) {
            command.commandLine().setOut(command.commandLine().getErr());
        }
        return plan;
    }

    private SoundOptions.Routing route(String usualInput, boolean unattended) throws IOException {
        try {
            return sound.route(
                    usualInput,
                    unattended,
                    new Narrator(
                            command.commandLine().getOut(),
                            command.commandLine().getErr())::warn);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    /** Finds out before the call, not after it, that its results have nowhere to go. */
    private static void checkOutputs(Plan plan) throws IOException {
        if (plan.streams()
                && Stream.concat(plan.report().stream(), plan.stats().stream()).anyMatch(StandardStreams::isOutput)) {
            throw new IOException("standard output is named for two outputs; give each its own file");
        }
        if (plan.streams() && StandardStreams.outputIsTerminal()) {
            throw new IOException("standard output is a terminal; pipe the sound into a player or a file");
        }
        List<Path> seen = new ArrayList<>();
        for (Path file : Stream.of(plan.output().filter(file -> !plan.streams()), plan.report(), plan.stats())
                .flatMap(Optional::stream)
                .toList()) {
            OutputFile.create(file, plan.input().stream().toArray(Path[]::new)).close();
            Path whole = file.toAbsolutePath().normalize();
            if (seen.contains(whole) && !whole.startsWith("/dev")) {
                throw new IOException(file + " is named for two outputs; give each its own file");
            }
            seen.add(whole);
        }
    }
}
