package intercom.codec;

import intercom.codec.internal.payload.PayloadEncoder;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoAnalysis;
import intercom.wavelet.Bands;
import intercom.wavelet.ChunkTransform;

/** Turns chunks of interleaved stereo into payloads. It starts from silence and allocates nothing per chunk. */
public final class Encoder {
    /** No payload is longer, at any setting. */
    public static final int MAX_PAYLOAD_BYTES = 65_535;

    private final int chunkFrames;
    private final Bands bands;
    private final StereoAnalysis analysis;
    private final Coefficients coefficients;
    private final PayloadEncoder payloads;

    public Encoder(CodecSettings settings, int sampleRate) {
        chunkFrames = settings.chunkFrames();
        ChunkTransform transform = ChunkTransforms.of(settings.framing());
        bands = transform.bands();
        analysis = new StereoAnalysis(transform);
        coefficients = new Coefficients(bands.coefficients());
        payloads = new PayloadEncoder(settings, sampleRate);
    }

    /** Codes the next chunk into a buffer of {@link #MAX_PAYLOAD_BYTES} and returns the payload's length. */
    public int encode(short[] chunk, byte[] payload) {
        analysis.analyse(chunk, 0, payloads.halvesStereo(), coefficients);
        return payloads.encode(coefficients, payload);
    }

    /** Takes other settings of the same framing from the next chunk on. An automatic chunk keeps this encoder's size. */
    public void change(CodecSettings settings) {
        boolean wouldResize = settings.chunkIsAutomatic() && settings.chunkFrames() != chunkFrames;
        payloads.change(wouldResize ? settings.withChunkFrames(chunkFrames) : settings);
    }

    /** Makes every payload aim at the same size, so that a hard chunk no longer borrows from easy ones. */
    public void setEvenSizes(boolean even) {
        payloads.setEvenSizes(even);
    }

    /**
     * Takes up {@link PayloadFormat#V3}, if the settings allow it. Its payloads build on many before them, which makes music sound far better.
     * The price is that a lost payload is then heard for up to 0.35 s in place of 0.05 s, unless this is switched off
     * meanwhile. It is off at first, and the payloads are then of the older formats.
     */
    public void setLongMemory(boolean on) {
        payloads.setLongMemory(on);
    }

    /** Whether the last payload builds on a long memory, so that no decoder can take up the stream there. */
    public boolean needsAllBefore() {
        return payloads.coder().needsAllBefore();
    }

    /** Makes the next payload build on none before it. */
    public void restart() {
        payloads.coder().restart();
    }

    /** Trades sound for time from the next chunk on. It is {@link Effort#FULL} at first. */
    public void setEffort(Effort effort) {
        payloads.setEffort(effort);
    }

    public Bands bands() {
        return bands;
    }

    /** What a band of both channels cost in the last payload. */
    public int bandBits(int band) {
        return payloads.coder().bandBits(band);
    }
}
