package intercom.lab;

import intercom.codec.BandSteps;
import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.codec.Rate;
import intercom.codec.Transform;
import intercom.wavelet.Overlap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** For each overlap mode and chunk size: how late an impulse leaves the decoder, and how long a chunk takes to code. */
record DelayExperiment(CodecSettings base, List<Clip> clips) implements Experiment {
    private static final String HEADER =
            "overlap,chunk_frames,extra_delay_frames,extra_delay_ms,time_p1_us,time_median_us,time_p95_us,time_p99_us,time_max_us,settings";
    private static final List<Integer> CHUNK_FRAMES = List.of(64, 128, 256, 512, 1024, 2048);
    private static final int FEWEST_TIMED_CHUNKS = 100;
    private static final int MOST_TIMED_CHUNKS = 1000;

    /** {@code micros} holds the times to encode and decode one chunk, shortest first. */
    private record Result(CodecSettings settings, int delayFrames, List<Double> micros) {
        double delayMillis() {
            return 1000.0 * delayFrames / Clip.SAMPLE_RATE;
        }

        double percentile(int percent) {
            return micros.get((micros.size() - 1) * percent / 100);
        }
    }

    @Override
    public int steps() {
        return Overlap.values().length * (1 + CHUNK_FRAMES.size());
    }

    @Override
    public void run(Findings findings, Runnable stepDone) {
        // Every mode runs once untimed, so that none is timed before the JIT has compiled it.
        for (Overlap overlap : Overlap.values()) {
            CHUNK_FRAMES.subList(0, 3).forEach(chunkFrames -> time(settings(overlap, chunkFrames)));
            stepDone.run();
        }
        Table table = findings.table(Study.DELAY.toString(), HEADER);
        List<Result> results = new ArrayList<>();
        for (Overlap overlap : Overlap.values()) {
            for (int chunkFrames : CHUNK_FRAMES) {
                CodecSettings settings = settings(overlap, chunkFrames);
                Result result = new Result(settings, impulseDelayFrames(settings), time(settings));
                table.add(
                        overlap,
                        chunkFrames,
                        result.delayFrames,
                        result.delayMillis(),
                        result.percentile(1),
                        result.percentile(50),
                        result.percentile(95),
                        result.percentile(99),
                        result.percentile(100),
                        Variants.describe(settings));
                results.add(result);
                stepDone.run();
            }
        }
        findings.plot(Study.DELAY.toString(), plot(results));
    }

    /** Short chunks get as many levels as the block modes allow, in every mode, so that the modes stay comparable. */
    private CodecSettings settings(Overlap overlap, int chunkFrames) {
        Transform transform = base.transform();
        if (transform instanceof Transform.Dyadic named) {
            int levels = Math.min(named.levels(), Framing.mostLevels(named.wavelet(), chunkFrames, Overlap.FULL));
            transform = new Transform.Dyadic(named.wavelet(), levels);
        }
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                OptionalInt.empty(),
                base.stereo(),
                base.entropy(),
                base.tuning(),
                base.rate(),
                BandSteps.NONE);
    }

    private static int impulseDelayFrames(CodecSettings settings) {
        int sentAt = settings.chunkFrames() / 2;
        short[] impulse = new short[2 * (sentAt + 1)];
        impulse[2 * sentAt] = Short.MAX_VALUE;
        // The codec's own figure only sets how long to listen.
        int frames = 2 * settings.overlapDelayFrames() + 4 * settings.chunkFrames();
        short[] heard = new RoundTrip(settings.withRate(new Rate.Step(1))).output(impulse, frames);
        return IntStream.range(0, frames)
                        .boxed()
                        .max(Comparator.comparingInt(frame -> heard[2 * frame]))
                        .orElseThrow()
                - sentAt;
    }

    /** Takes an equal run of chunks from each clip, which loops if it is short. */
    private List<Double> time(CodecSettings settings) {
        RoundTrip codec = new RoundTrip(settings);
        int chunks = clips.stream().mapToInt(Clip::frames).sum() / settings.chunkFrames();
        double[] micros = new double[Math.max(FEWEST_TIMED_CHUNKS, Math.min(MOST_TIMED_CHUNKS, chunks))];
        for (int i = 0; i < micros.length; i++) {
            Clip clip = clips.get(i * clips.size() / micros.length);
            long startNanos = System.nanoTime();
            codec.pass(clip.sound(), i * settings.chunkFrames() % clip.frames());
            micros[i] = (System.nanoTime() - startNanos) / 1e3;
        }
        return Arrays.stream(micros).sorted().boxed().toList();
    }

    private static Plot plot(List<Result> results) {
        return new Plot(
                "What overlap costs in time",
                "Delay of an impulse, and time to encode and decode one chunk on this machine",
                new Plot.Axis("Chunk, frames", true),
                List.of(
                        panel("Extra delay, ms", results, Result::delayMillis),
                        panel("Median coding time, ms", results, result -> result.percentile(50) / 1000),
                        panel(
                                "Its spread (1st to 99th percentile), ms",
                                results,
                                result -> (result.percentile(99) - result.percentile(1)) / 1000)));
    }

    private static Plot.Panel panel(String label, List<Result> results, ToDoubleFunction<Result> value) {
        List<PlotLine> lines = new ArrayList<>();
        for (Overlap overlap : Overlap.values()) {
            List<PlotLine.Point> points = results.stream()
                    .filter(result -> result.settings.overlap() == overlap)
                    .map(result -> new PlotLine.Point(result.settings.chunkFrames(), value.applyAsDouble(result)))
                    .toList();
            lines.add(new PlotLine("overlap " + overlap, points));
        }
        return new Plot.Panel(label, lines);
    }
}
