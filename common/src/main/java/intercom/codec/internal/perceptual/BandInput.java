package intercom.codec.internal.perceptual;

/** The latest left and right coefficients of one band, as they came to the encoder. The newest is last. */
public final class BandInput {
    public final float[] left;
    public final float[] right;

    public BandInput(int length) {
        left = new float[length];
        right = new float[length];
    }

    public void append(PredictedTile tile, float[] chunkLeft, float[] chunkRight) {
        shiftIn(tile, chunkLeft, left);
        shiftIn(tile, chunkRight, right);
    }

    private static void shiftIn(PredictedTile tile, float[] chunk, float[] latest) {
        System.arraycopy(latest, tile.size, latest, 0, latest.length - tile.size);
        System.arraycopy(chunk, tile.start, latest, latest.length - tile.size, tile.size);
    }
}
