package intercom.codec.internal.plain;

import intercom.codec.Coded;
import intercom.codec.Encoder;
import intercom.codec.Entropy;
import intercom.codec.Framing;
import intercom.codec.Sounds;
import intercom.codec.StereoMode;
import intercom.codec.internal.entropy.EntropyStage;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoAnalysis;
import intercom.wavelet.Bands;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Time per stereo chunk for each stage between the transform and the payload in the plain coder, at 128 kbit/s. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class PlainStagesBenchmark {
    private static final int CHUNKS = 1024;
    private static final int FRAMES = 256;
    private static final double CHUNK_BITS = 128_000.0 * FRAMES / Sounds.RATE;

    private final Framing framing = Coded.settings("tuning=snr").framing();
    private final Bands bands = framing.bands();
    private final MidSide midSide = new MidSide(bands, false);
    private final Quantiser quantiser = new Quantiser(bands);
    private final StepSearch search = new StepSearch(bands, quantiser);
    private final EntropyStage entropy = new EntropyStage(bands);
    private final RangeEncoder out = new RangeEncoder();
    private final RangeDecoder in = new RangeDecoder();
    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private final Coefficients[] chunks = new Coefficients[CHUNKS];
    private final int[] steps = new int[CHUNKS];
    private int index;

    @State(Scope.Thread)
    public static class Coder {
        @Param
        public Entropy entropy;
    }

    @Setup
    public void prepare() {
        short[] sound = Sounds.music(CHUNKS * FRAMES);
        StereoAnalysis analysis = new StereoAnalysis(ChunkTransforms.of(framing));
        for (int i = 0; i < CHUNKS; i++) {
            chunks[i] = new Coefficients(FRAMES);
            analysis.analyse(sound, i * FRAMES, false, chunks[i]);
            steps[i] = search.find(chunks[i].left, chunks[i].right, CHUNK_BITS);
        }
    }

    private Coefficients next() {
        index = (index + 1) % CHUNKS;
        return chunks[index];
    }

    @Benchmark
    public void midSideAndBack() {
        Coefficients chunk = next();
        midSide.analyse(chunk.left, chunk.right, StereoMode.AUTO, 1);
        midSide.synthesise(chunk.left, chunk.right);
    }

    @Benchmark
    public int findStep() {
        Coefficients chunk = next();
        return search.find(chunk.left, chunk.right, CHUNK_BITS);
    }

    @Benchmark
    public void quantise() {
        Coefficients chunk = next();
        quantiser.quantise(chunk.left, steps[index], entropy.channels[0]);
        quantiser.quantise(chunk.right, steps[index], entropy.channels[1]);
    }

    /** Includes {@link #quantise}. */
    @Benchmark
    public boolean entropyCodeAndBack(Coder coder) {
        quantise();
        out.start(payload, 0);
        entropy.write(coder.entropy, out);
        in.start(payload, 0, out.finish());
        return entropy.read(in);
    }
}
