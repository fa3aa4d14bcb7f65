package intercom.cli;

import static intercom.media.MediaEndpoint.FRAMES_PER_SECOND;

import intercom.audio.file.OutputFile;
import intercom.audio.file.WavWriter;
import intercom.codec.CodecSettings;
import intercom.lab.simulation.LoopedFile;
import intercom.lab.simulation.SimulatedCard;
import intercom.lab.simulation.Simulation;
import intercom.media.MediaSettings;
import intercom.media.MediaTotals;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description = "Run one direction of a call on a simulated clock and network, faster than real time.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
    private static final int MAX_SECONDS = 86_400;

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "IN",
            description = "What the talker says: WAV, FLAC, MP3, Ogg Vorbis, AIFF or AU.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT.wav", description = "What the listener hears, lined up with IN.")
    private Path output;

    @Option(names = "--seconds", paramLabel = "S", description = "Cut or repeat IN to this length.")
    private @Nullable Double seconds;

    @Option(names = "--keep-delay", description = "Leave the call's delay in OUT instead of lining it up with IN.")
    private boolean keepDelay;

    @Option(names = "--report", paramLabel = "F.json", description = "Write the call's totals.")
    private @Nullable Path report;

    @Option(names = "--stats", paramLabel = "F.csv", description = "Write the call's figures every 100 ms.")
    private @Nullable Path stats;

    @Mixin
    private CodecOptions codec;

    @Mixin
    private NetworkOptions network;

    @Option(names = "--drift", paramLabel = "PPM", description = "Run the talker's sound card this much too fast.")
    private double driftPpm;

    @Override
    public Integer call() throws IOException {
        MediaSettings settings = network.applyTo(MediaSettings.DEFAULT.withCodec(codec.applyTo(CodecSettings.DEFAULT)));
        OptionalLong length = lengthFrames();
        Simulation simulation = new Simulation(settings, network.impairment(), microphone(), SimulatedCard.IDEAL);
        checkWritable();
        try (LoopedFile source = new LoopedFile(input, length);
                OutputFile heard = OutputFile.create(output, input)) {
            MediaTotals totals = run(simulation, source, heard);
            if (report != null) {
                new JsonReport("simulated", "direct", false, totals).write(report);
            }
            heard.commit();
            source.notices().forEach(notice -> err().println(Main.oneLine(notice)));
            err().println(summary(totals));
        }
        return 0;
    }

    private MediaTotals run(Simulation simulation, LoopedFile source, OutputFile heard) throws IOException {
        try (WavWriter writer = new WavWriter(heard, FRAMES_PER_SECOND, 2);
                StatsFile rows = new StatsFile(stats);
                ProgressBar progress = ProgressBar.start(err(), "Simulating", source.frames())) {
            return simulation.run(
                    source,
                    writer::write,
                    !keepDelay,
                    rows.andThen(sample -> progress.update(Math.round(sample.seconds() * FRAMES_PER_SECOND))));
        }
    }

    /** Fails before the work is done, and before a slip of the hand can overwrite the input. */
    private void checkWritable() throws IOException {
        for (Path file : Stream.concat(Stream.ofNullable(report), Stream.ofNullable(stats))
                .toList()) {
            OutputFile.create(file, input).close();
        }
    }

    private OptionalLong lengthFrames() {
        if (seconds == null) {
            return OptionalLong.empty();
        }
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw new ParameterException(spec.commandLine(), "--seconds must be above 0 and at most " + MAX_SECONDS);
        }
        return OptionalLong.of(Math.round(seconds * FRAMES_PER_SECOND));
    }

    private SimulatedCard microphone() {
        try {
            return SimulatedCard.IDEAL.withDriftPpm(driftPpm);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }

    private static String summary(MediaTotals totals) {
        MediaTotals.Received received = totals.received();
        if (received.packets() == 0) {
            return "No sound arrived: " + totals.sent().packets() + " packets sent, and the output is silence.";
        }
        return String.format(
                Locale.ROOT,
                "%.1f s at %.0f kbit/s (%.0f on the wire); delay %.1f ms (buffer %.1f); of %d packets %d lost, %d late,"
                        + " %d recovered; %.2f%% concealed.",
                totals.seconds(),
                totals.sent().rates().payloadKbps(),
                totals.sent().rates().wireKbps(),
                totals.delay().totalMs(),
                totals.delay().bufferMs(),
                totals.sent().packets(),
                received.lost(),
                received.late(),
                received.recovered(),
                received.concealedPercent());
    }
}
