package intercom.codec;

import intercom.codec.internal.payload.PayloadDecoder;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoAnalysis;
import intercom.codec.internal.transform.StereoSynthesis;
import intercom.wavelet.Bands;
import intercom.wavelet.ChunkTransform;

/**
 * Turns payloads of one framing back into chunks of interleaved stereo, {@link Framing#delayFrames()} behind the
 * encoder's input. It allocates nothing per chunk.
 */
public final class Decoder {
    private final int chunkFrames;
    private final int delayFrames;
    private final Bands bands;
    private final PayloadDecoder payloads;
    private final Coefficients coefficients;
    private final StereoSynthesis synthesis;
    private final StereoAnalysis analysis;

    /** As much input as the encoder's next coefficients depend on: our past output, then room for a guess. */
    private final short[] timeline;

    public Decoder(Framing framing) {
        ChunkTransform transform = ChunkTransforms.of(framing);
        chunkFrames = transform.chunkFrames();
        delayFrames = transform.delayFrames();
        bands = transform.bands();
        payloads = new PayloadDecoder(framing);
        coefficients = new Coefficients(bands.coefficients());
        synthesis = new StereoSynthesis(transform);
        analysis = new StereoAnalysis(transform);
        timeline = new short[2 * chunkFrames * (transform.memoryChunks() + 1)];
    }

    /** Whether a payload has this decoder's framing. */
    public boolean accepts(byte[] payload, int length) {
        return payloads.accepts(payload, length);
    }

    /** Gives the next chunk. Returns false, and changes nothing, if the payload is malformed or of another framing. */
    public boolean decode(byte[] payload, int length, short[] chunk) {
        if (!payloads.decode(payload, length, coefficients)) {
            return false;
        }
        play(chunk);
        return true;
    }

    /**
     * Gives the next chunk when its payload is lost. The missing coefficients are those of the past output followed by
     * the guess, so they fit their neighbours and nothing clicks.
     *
     * @param guess how the output might go on from its next frame, one chunk plus the framing's delay long
     */
    public void conceal(short[] guess, short[] chunk) {
        System.arraycopy(guess, 0, timeline, pastSamples(), timeline.length - pastSamples());
        for (int frame = 0; frame < timeline.length / 2; frame += chunkFrames) {
            analysis.analyse(timeline, frame, false, coefficients);
        }
        payloads.concealed(coefficients);
        play(chunk);
    }

    public Bands bands() {
        return bands;
    }

    /** What a band of both channels cost in the last payload. */
    public int bandBits(int band) {
        return payloads.bandBits(band);
    }

    private void play(short[] chunk) {
        synthesis.synthesise(coefficients, chunk, 0);
        System.arraycopy(chunk, 0, timeline, pastSamples(), 2 * chunkFrames);
        System.arraycopy(timeline, 2 * chunkFrames, timeline, 0, pastSamples());
    }

    private int pastSamples() {
        return timeline.length - 2 * (chunkFrames + delayFrames);
    }
}
