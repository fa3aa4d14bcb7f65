package intercom.codec.internal.transform;

import java.util.function.BiConsumer;

/** Runs one direction of a transform over both channels, and over only one while they are the same, as most voices are. */
final class ChannelPair {
    private final BiConsumer<float[], float[]> leftFilter;
    private final BiConsumer<float[], float[]> rightFilter;

    /** A ring of the latest inputs that both channels had, as many as the filters remember. */
    private final float[][] shared;

    private int oldest;
    private int sharedCount;
    private boolean rightIsBehind;

    ChannelPair(
            BiConsumer<float[], float[]> leftFilter,
            BiConsumer<float[], float[]> rightFilter,
            int memoryChunks,
            int inputLength) {
        this.leftFilter = leftFilter;
        this.rightFilter = rightFilter;
        shared = new float[memoryChunks + 1][inputLength];
    }

    void run(float[] leftIn, float[] rightIn, float[] leftOut, float[] rightOut) {
        leftFilter.accept(leftIn, leftOut);
        boolean same = same(leftIn, rightIn);
        if (same && sharedCount == shared.length) {
            System.arraycopy(leftOut, 0, rightOut, 0, leftOut.length);
            rightIsBehind = true;
        } else {
            for (int i = 0; rightIsBehind && i < shared.length; i++) {
                rightFilter.accept(shared[(oldest + i) % shared.length], rightOut);
            }
            rightIsBehind = false;
            rightFilter.accept(rightIn, rightOut);
        }
        sharedCount = same ? Math.min(shared.length, sharedCount + 1) : 0;
        if (same) {
            System.arraycopy(leftIn, 0, shared[oldest], 0, leftIn.length);
            oldest = (oldest + 1) % shared.length;
        }
    }

    /** Unlike Arrays.equals, this takes zero for zero whatever its sign. */
    private static boolean same(float[] left, float[] right) {
        for (int i = 0; i < left.length; i++) {
            if (left[i] != right[i]) {
                return false;
            }
        }
        return true;
    }
}
