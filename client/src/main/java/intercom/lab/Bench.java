package intercom.lab;

import intercom.codec.CodecSettings;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Codes the clips on every core, once for each distinct setting however many studies ask for it. */
final class Bench implements AutoCloseable {
    private final List<Clip> clips;
    private final @Nullable Scorer scorer;
    private final ExecutorService workers =
            Daemons.pool("bench", Runtime.getRuntime().availableProcessors());
    private final Map<CodecSettings, List<Future<Measurement>>> results = new HashMap<>();

    Bench(List<Clip> clips, @Nullable Scorer scorer) {
        this.clips = clips;
        this.scorer = scorer;
    }

    List<Clip> clips() {
        return clips;
    }

    /** Starts the work for these settings without waiting for it. */
    void start(CodecSettings settings) {
        results.computeIfAbsent(
                settings,
                unused -> clips.stream()
                        .map(clip -> workers.submit(() -> measure(clip, settings)))
                        .toList());
    }

    /** One measurement for each clip, with settings that were started. */
    List<Measurement> await(CodecSettings settings) throws IOException, InterruptedException {
        List<Measurement> measurements = new ArrayList<>();
        for (Future<Measurement> result : Objects.requireNonNull(results.get(settings))) {
            try {
                measurements.add(result.get());
            } catch (ExecutionException e) {
                throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getMessage(), e);
            }
        }
        return measurements;
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    private Measurement measure(Clip clip, CodecSettings settings) throws IOException, InterruptedException {
        RoundTrip codec = new RoundTrip(settings);
        short[] heard = codec.aligned(clip);
        OptionalDouble score =
                scorer == null ? OptionalDouble.empty() : OptionalDouble.of(scorer.score(clip.sound(), heard));
        return Measurement.of(clip, heard, codec.payloadBytes(), score);
    }
}
