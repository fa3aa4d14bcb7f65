package intercom.cli;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.lab.Lab;
import intercom.lab.Study;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rd",
        mixinStandardHelpOptions = true,
        description = {
            "Draws rate-distortion curves, band gains and overlap delay, as CSV and plots.",
            "Each study varies one thing, starting from db5, 5 levels, mst32 and snr tuning, or from the codec flags given. Curves sweep the step; --step sets that of borders, and --bitrate (here 128) the rate at which delay is timed."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RdCommand implements Callable<Integer> {
    private static final int MAX_STEPS = 64;

    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "CLIP_OR_FOLDER", description = "Sound files, or folders of them.")
    List<Path> sources;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path folder;

    @Option(
            names = "--study",
            split = ",",
            paramLabel = "NAME",
            description = "Run only these: ${COMPLETION-CANDIDATES}.")
    Set<Study> studies = EnumSet.allOf(Study.class);

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "X",
            defaultValue = "2,6,16,48,128,384,1280,4096",
            description = "The quantiser steps on each curve (default ${DEFAULT-VALUE}).")
    List<Double> steps;

    @Option(names = "--seconds", paramLabel = "S", description = "Use at most this much of each clip (default 30).")
    double seconds = 30;

    @Option(
            names = "--scorer",
            paramLabel = "CMD",
            description = "Also rate each point with the number that `CMD ORIGINAL.wav CODED.wav` prints.")
    @Nullable
    String scorer;

    @Mixin
    CodecOptions codec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        String summary;
        try (Lab lab = new Lab(plan(), notice -> err.println("intercom: " + notice));
                ProgressBar bar = ProgressBar.start(err, "Measuring", OptionalLong.of(lab.steps()))) {
            summary = lab.run(folder, bar::update, study -> {
                if (!ProgressBar.onTerminal()) {
                    err.println("measured " + study);
                }
            });
        }
        spec.commandLine().getOut().println(summary + "CSV files and plots are in " + folder);
        return 0;
    }

    private Lab.Plan plan() {
        require(seconds > 0 && seconds <= Lab.MAX_SECONDS, "--seconds must be above 0 and at most " + Lab.MAX_SECONDS);
        require(
                steps.size() <= MAX_STEPS && steps.stream().allMatch(step -> step > 0 && Double.isFinite(step)),
                "--steps must be at most " + MAX_STEPS + " numbers above 0");
        require(scorer == null || !scorer.isBlank(), "--scorer must be a command");
        require(!codec.lossless, "lossless coding has no distortion to draw; leave out --lossless");
        CodecSettings asked = codec.applyTo(Lab.USUAL_BASE);
        // A study varies one thing, so the chunk must not move with the rate.
        CodecSettings base = asked.withChunkFrames(asked.chunkFrames());
        return new Lab.Plan(
                sources,
                seconds,
                studies,
                base,
                steps.stream().<Rate>map(Rate.Step::new).toList(),
                scorer);
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
