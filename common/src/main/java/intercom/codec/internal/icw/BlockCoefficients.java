package intercom.codec.internal.icw;

import intercom.codec.Framing;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoAnalysis;
import intercom.codec.internal.transform.StereoSynthesis;
import intercom.wavelet.Bands;
import intercom.wavelet.ChunkTransform;
import intercom.wavelet.Overlap;

/**
 * The coefficients of one block of a file, as the transform has them. The streaming transform does not care where
 * chunks end, so files run it over spans of many chunks, whose longer loops are quicker and give the same result.
 */
public final class BlockCoefficients {
    private static final int STREAM_SPAN_FRAMES = Framing.MAX_CHUNK_FRAMES;

    /** How much of the block counts. */
    public int frames;

    private final Bands bands;
    private final int spanFrames;
    private final int chunksPerSpan;
    private final Coefficients[] spans;

    public BlockCoefficients(ChunkTransform transform) {
        bands = transform.bands();
        spanFrames = spanwise(transform).chunkFrames();
        chunksPerSpan = spanFrames / transform.chunkFrames();
        spans = new Coefficients[IcwBlock.FRAMES / spanFrames];
        for (int i = 0; i < spans.length; i++) {
            spans[i] = new Coefficients(chunksPerSpan * bands.coefficients());
        }
    }

    /** The same transform, a span at a time. */
    public static ChunkTransform spanwise(ChunkTransform transform) {
        return transform.overlap() == Overlap.STREAM
                ? new ChunkTransform(transform.tree(), STREAM_SPAN_FRAMES, Overlap.STREAM, 0)
                : transform;
    }

    void analyse(StereoAnalysis spanwise, short[] sound, int fromFrame, boolean halved) {
        for (int i = 0; i < spans.length; i++) {
            spanwise.analyse(sound, fromFrame + i * spanFrames, halved, spans[i]);
        }
    }

    public void synthesise(StereoSynthesis spanwise, short[] sound) {
        for (int i = 0; i < spans.length; i++) {
            spanwise.synthesise(spans[i], sound, i * spanFrames);
        }
    }

    void get(int chunk, Coefficients out) {
        Coefficients span = spans[chunk / chunksPerSpan];
        for (int band = 0; band < bands.count(); band++) {
            System.arraycopy(span.left, start(chunk, band), out.left, bands.start(band), bands.size(band));
            System.arraycopy(span.right, start(chunk, band), out.right, bands.start(band), bands.size(band));
        }
    }

    public void set(int chunk, Coefficients in) {
        Coefficients span = spans[chunk / chunksPerSpan];
        for (int band = 0; band < bands.count(); band++) {
            System.arraycopy(in.left, bands.start(band), span.left, start(chunk, band), bands.size(band));
            System.arraycopy(in.right, bands.start(band), span.right, start(chunk, band), bands.size(band));
        }
    }

    private int start(int chunk, int band) {
        return chunksPerSpan * bands.start(band) + chunk % chunksPerSpan * bands.size(band);
    }
}
