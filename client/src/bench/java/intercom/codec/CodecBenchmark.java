package intercom.codec;

import intercom.codec.internal.payload.PayloadDecoder;
import intercom.codec.internal.payload.PayloadEncoder;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoAnalysis;
import intercom.codec.internal.transform.StereoSynthesis;
import intercom.wavelet.ChunkTransform;
import java.util.List;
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

/** Time per stereo chunk for both halves of the encoder and of the decoder, and for the whole. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class CodecBenchmark {
    /** So many different chunks that the branch predictor cannot learn them. */
    private static final int CHUNKS = 1024;

    @Param({"bitrate=128", "bitrate=128 tuning=snr", "lossless"})
    public String settings;

    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private final Coefficients[] analysed = new Coefficients[CHUNKS];
    private final short[][] chunks = new short[CHUNKS][];
    private short[] sound;
    private short[] output;
    private List<byte[]> payloads;
    private Coefficients scratch;
    private StereoAnalysis analysis;
    private StereoSynthesis synthesis;
    private PayloadEncoder payloadEncoder;
    private PayloadDecoder payloadDecoder;
    private Encoder encoder;
    private Decoder decoder;
    private int index;

    @Setup
    public void prepare() {
        CodecSettings chosen = Coded.settings(settings);
        ChunkTransform transform = ChunkTransforms.of(chosen.framing());
        sound = Sounds.music(CHUNKS * chosen.chunkFrames());
        output = new short[2 * chosen.chunkFrames()];
        payloads = new Coded(chosen, sound, true).payloads;
        scratch = new Coefficients(transform.bands().coefficients());
        analysis = new StereoAnalysis(transform);
        synthesis = new StereoSynthesis(transform);
        payloadEncoder = new PayloadEncoder(chosen, Sounds.RATE);
        payloadEncoder.setLongMemory(true);
        payloadDecoder = new PayloadDecoder(chosen.framing());
        encoder = new Encoder(chosen, Sounds.RATE);
        encoder.setLongMemory(true);
        decoder = new Decoder(chosen.framing());
        for (int i = 0; i < CHUNKS; i++) {
            chunks[i] = Coded.chunk(sound, i, chosen.chunkFrames());
            analysed[i] = new Coefficients(scratch.left.length);
            analysis.analyse(chunks[i], 0, false, analysed[i]);
        }
    }

    private int next() {
        index = (index + 1) % CHUNKS;
        return index;
    }

    @Benchmark
    public void analyse() {
        analysis.analyse(chunks[next()], 0, false, scratch);
    }

    /** Stereo, rate control, quantiser and entropy coder. */
    @Benchmark
    public int writePayload() {
        Coefficients chunk = analysed[next()];
        System.arraycopy(chunk.left, 0, scratch.left, 0, chunk.left.length);
        System.arraycopy(chunk.right, 0, scratch.right, 0, chunk.right.length);
        return payloadEncoder.encode(scratch, payload);
    }

    @Benchmark
    public boolean readPayload() {
        byte[] bytes = payloads.get(next());
        return payloadDecoder.decode(bytes, bytes.length, scratch);
    }

    @Benchmark
    public void synthesise() {
        synthesis.synthesise(analysed[next()], output, 0);
    }

    @Benchmark
    public boolean whole() {
        return decoder.decode(payload, encoder.encode(chunks[next()], payload), output);
    }

    @Benchmark
    public void conceal() {
        decoder.conceal(sound, output);
    }
}
