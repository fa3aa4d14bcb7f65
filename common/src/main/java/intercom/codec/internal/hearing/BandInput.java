package intercom.codec.internal.hearing;

/** The latest left and right coefficients of one band, as they came to the encoder. The newest is last. */
final class BandInput {
    final float[] left;
    final float[] right;

    BandInput(int length) {
        left = new float[length];
        right = new float[length];
    }

    void append(Tile tile, float[] chunkLeft, float[] chunkRight) {
        shiftIn(tile, chunkLeft, left);
        shiftIn(tile, chunkRight, right);
    }

    private static void shiftIn(Tile tile, float[] chunk, float[] latest) {
        System.arraycopy(latest, tile.size, latest, 0, latest.length - tile.size);
        System.arraycopy(chunk, tile.start, latest, latest.length - tile.size, tile.size);
    }
}
