package intercom.codec.internal.transform;

import intercom.wavelet.ChunkTransform;

/** The coefficients of the left and right channels in, interleaved sound out. */
public final class StereoSynthesis {
    private static final float ROUNDER = 0x1.8p23f;

    private final ChannelPair filters;
    private final float[] left;
    private final float[] right;

    public StereoSynthesis(ChunkTransform transform) {
        filters = new ChannelPair(
                transform.newSynthesis()::synthesise,
                transform.newSynthesis()::synthesise,
                transform.memoryChunks(),
                transform.bands().coefficients());
        left = new float[transform.chunkFrames()];
        right = new float[transform.chunkFrames()];
    }

    public void synthesise(Coefficients coefficients, short[] sound, int fromFrame) {
        filters.run(coefficients.left, coefficients.right, left, right);
        for (int i = 0; i < left.length; i++) {
            sound[2 * (fromFrame + i)] = saturated(left[i]);
            sound[2 * (fromFrame + i) + 1] = saturated(right[i]);
        }
    }

    /** Adding the rounder leaves the nearest integer in a float's low bits, which is far quicker than Math.round. */
    private static short saturated(float sample) {
        int rounded = Float.floatToRawIntBits(sample + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
        if (rounded == (short) rounded) {
            return (short) rounded;
        }
        return sample > 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
    }
}
