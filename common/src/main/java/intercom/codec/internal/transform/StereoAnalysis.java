package intercom.codec.internal.transform;

import intercom.wavelet.ChunkTransform;

/** Interleaved sound in, the coefficients of the left and right channels out. */
public final class StereoAnalysis {
    private final ChannelPair filters;
    private final float[] left;
    private final float[] right;

    public StereoAnalysis(ChunkTransform transform) {
        filters = new ChannelPair(
                transform.newAnalysis()::analyse,
                transform.newAnalysis()::analyse,
                transform.memoryChunks(),
                transform.chunkFrames());
        left = new float[transform.chunkFrames()];
        right = new float[transform.chunkFrames()];
    }

    /**
     * Transforms the chunk that starts at a frame of the sound.
     *
     * @param halved whether to drop the bit that 16-bit mid and side have no room for. The transform is linear, so the
     *     coder can then form them from the coefficients.
     */
    public void analyse(short[] sound, int fromFrame, boolean halved, Coefficients out) {
        for (int i = 0; i < left.length; i++) {
            int l = sound[2 * (fromFrame + i)];
            int r = sound[2 * (fromFrame + i) + 1];
            left[i] = halved ? ((l + r) >> 1) + ((l - r) >> 1) : l;
            right[i] = r;
        }
        filters.run(left, right, out.left, out.right);
    }
}
