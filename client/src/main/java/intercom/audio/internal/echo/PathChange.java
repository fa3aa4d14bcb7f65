package intercom.audio.internal.echo;

/**
 * Notices that the echo is no longer the one that was learnt, because the volume, the room or the delay has changed. The
 * error then keeps some of the prediction, or its opposite, for many blocks.
 */
final class PathChange {
    private static final float MEMORY = 0.8f;

    /** In standard deviations of what a near voice gives by chance. */
    private static final float SIGNIFICANT = 3.5f;

    private static final float LEAST_CHANGE = 0.05f;

    private float sum;
    private float weight;
    private float prominence;

    /** Whether the prediction has lately been far under the error in every bin, so that nothing can be told from it. */
    boolean predictsNothing() {
        return prominence < 1;
    }

    /** Returns by what share the real echo is louder than the prediction, or 0 if they agree as far as can be told. */
    float judge(Mismatch mismatch) {
        sum = MEMORY * sum + mismatch.louderSum + 1e-12f;
        weight = MEMORY * weight + mismatch.louderWeight + 1e-6f;
        prominence += 0.05f * (mismatch.louderWeight + 1e-6f - prominence);
        float louder = sum / weight;
        if (sum * louder < SIGNIFICANT * SIGNIFICANT || Math.abs(louder) < LEAST_CHANGE) {
            return 0;
        }
        sum = 0;
        weight = 0;
        return louder;
    }
}
