package intercom.lab;

import intercom.audio.file.FileErrors;
import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.codec.StereoMode;
import intercom.codec.Transform;
import intercom.codec.Tuning;
import intercom.wavelet.Wavelet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs studies of the codec on clips of sound.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Lab implements AutoCloseable {
    /** The most sound that one run holds in memory. */
    public static final int MAX_SECONDS = 1800;

    static final Transform.Dyadic USUAL_TRANSFORM = new Transform.Dyadic(Wavelet.DB5, 5);

    /** The textbook codec, in which each stage can be seen alone. */
    public static final CodecSettings USUAL_BASE = CodecSettings.DEFAULT
            .withChunkFrames(256)
            .withTransform(USUAL_TRANSFORM)
            .withStereo(StereoMode.MST32)
            .withTuning(Tuning.SNR)
            .withBitrate(128);

    /** A tuning says how to spend a bitrate, so fixed steps would not show it. */
    private static final List<Rate> TUNING_RATES =
            Stream.of(32, 64, 128, 192, 256, 320).<Rate>map(Rate.Bitrate::new).toList();

    /**
     * What to measure.
     *
     * @param base the settings that each study varies in one way
     * @param steps the quantiser steps that are the points of each curve
     * @param scorer a command that rates coded sound beside the SNR
     */
    public record Plan(
            List<Path> sources,
            double maxClipSeconds,
            Set<Study> studies,
            CodecSettings base,
            List<Rate> steps,
            @Nullable String scorer) {}

    private final Plan plan;
    private final Bench bench;
    private final Variants variants;
    private final Map<Study, Experiment> experiments = new EnumMap<>(Study.class);

    /** Loads the clips. */
    public Lab(Plan plan, Consumer<String> notices) throws IOException {
        this.plan = plan;
        List<Clip> clips = ClipLoader.load(plan.sources(), plan.maxClipSeconds(), notices);
        bench = new Bench(clips, plan.scorer() == null ? null : new Scorer(plan.scorer()));
        variants = new Variants(plan.base(), notices);
        plan.studies().forEach(study -> experiments.put(study, experiment(study)));
    }

    /** The count that progress ends at. */
    public int steps() {
        return experiments.values().stream().mapToInt(Experiment::steps).sum();
    }

    /** Measures, writes the CSV files and plots, and returns the main figures as text. */
    public String run(Path folder, IntConsumer progress, Consumer<Study> finished)
            throws IOException, InterruptedException {
        prepare(folder);
        Findings findings = new Findings();
        AtomicInteger done = new AtomicInteger();
        for (Map.Entry<Study, Experiment> next : experiments.entrySet()) {
            next.getValue().run(findings, () -> progress.accept(done.incrementAndGet()));
            finished.accept(next.getKey());
        }
        findings.writeTo(folder);
        return findings.summary();
    }

    @Override
    public void close() {
        bench.close();
    }

    /** Finds out now, not after minutes of work, whether the results can be written. */
    private static void prepare(Path folder) throws IOException {
        try {
            if (!Files.isWritable(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
                throw new IOException("permission denied");
            }
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    private Experiment experiment(Study study) {
        return switch (study) {
            case STAGES -> curves(study, "What each stage gains", variants.stages(), plan.steps());
            case LEVELS -> curves(study, "The number of levels", variants.levels(), plan.steps());
            case WAVELETS -> curves(study, "The wavelet", variants.wavelets(), plan.steps());
            case ENTROPY -> curves(study, "The entropy coder", variants.entropyCoders(), plan.steps());
            case STEREO -> curves(study, "Mid/side together with the wavelets", variants.stereoModes(), plan.steps());
            case SCALING -> curves(study, "Allowing for the filter gains", variants.scalings(), plan.steps());
            case TUNING -> curves(study, "The tuning, at constant bitrates", variants.tunings(), TUNING_RATES);
            case GAINS -> new GainExperiment(variants.dyadic());
            case BORDERS -> borders();
            case DELAY -> new DelayExperiment(plan.base(), bench.clips());
        };
    }

    private Experiment curves(Study study, String title, Map<String, CodecSettings> compared, List<Rate> rates) {
        return new CurveExperiment(study, title, subtitle(), compared, rates, bench);
    }

    /** A coarse, fixed step shows the borders best; under rate control the loudest chunks would drown the rest. */
    private Experiment borders() {
        double meanPower =
                bench.clips().stream().mapToDouble(Clip::power).average().orElseThrow();
        Rate.Step step = plan.base().rate() instanceof Rate.Step given
                ? given
                : new Rate.Step(Math.ceil(Math.sqrt(meanPower) / 10));
        return new BorderExperiment(subtitle() + ", step " + step.size(), variants.overlaps(), step, bench.clips());
    }

    private String subtitle() {
        int clips = bench.clips().size();
        return (clips == 1 ? "One clip" : "Mean of " + clips + " clips") + ". Unless named: " + variants.describeBase();
    }
}
