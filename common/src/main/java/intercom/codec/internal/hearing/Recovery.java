package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.PredictedTile;

/**
 * Predicts one band for the decoder, and keeps it in bounds after a loss. A predictor suits the true past; from a
 * guessed one it can ring up far louder than the sound, and the next guess would build on that.
 *
 * <p>A tile is the sum of what its own payload drives and what rings on from the past. Until a guess has died away,
 * the ringing is turned down if the tile would be much louder than the band was, or than its payload accounts for.
 */
public final class Recovery {
    private static final int SETTLING_FRAMES = 2048;
    private static final float HEADROOM = 1.5f;

    /** How far a sample may stand above the band's level just after a guess. */
    private static final float CREST = 2.5f;

    /** What is left of the trusted level after a tile, unless the tile confirms it. */
    private static final float FADING = 0.98f;

    private final BandHistory driven;
    private final int framesPerSample;
    private int unsettledFrames;
    private float trustedNorm;

    public Recovery(int mostOrder, int bandSize, int chunkFrames) {
        driven = new BandHistory(mostOrder, bandSize);
        framesPerSample = chunkFrames / bandSize;
    }

    public void pastWasGuessed() {
        unsettledFrames = SETTLING_FRAMES;
    }

    /** After a restart there is nothing to recover from. */
    public void pastIsKnown() {
        unsettledFrames = 0;
    }

    /** Turns the excitation in the history into the tile's coefficients. */
    public void predict(PredictedTile tile, BandHistory history) {
        if (unsettledFrames <= 0) {
            history.addPrediction(tile);
            trustedNorm = Math.max(FADING * trustedNorm, norm(history, 0, tile.size));
            return;
        }
        boolean followsGuess = unsettledFrames == SETTLING_FRAMES;
        unsettledFrames -= tile.size * framesPerSample;
        System.arraycopy(history.main, BandHistory.NOW, driven.main, BandHistory.NOW, tile.size);
        System.arraycopy(history.side, BandHistory.NOW, driven.side, BandHistory.NOW, tile.size);
        driven.addPrediction(tile);
        history.addPrediction(tile);
        float settledLevel = Math.max(
                trustedNorm / (float) Math.sqrt(tile.size),
                norm(driven, tile.size / 2, tile.size) / (float) Math.sqrt(tile.size - tile.size / 2));
        float drivenNorm = norm(driven, 0, tile.size);
        trustedNorm = Math.max(FADING * trustedNorm, drivenNorm);
        float wholeNorm = norm(history, 0, tile.size);
        if (wholeNorm > HEADROOM * trustedNorm) {
            turnDown(history, tile.size, (HEADROOM * trustedNorm - drivenNorm) / (wholeNorm - drivenNorm));
        }
        if (followsGuess) {
            limit(history, tile.size / 2, CREST * settledLevel);
        }
    }

    /** A tile's first values may be there only to cancel what the true past rings. Without that past they are a spike. */
    private static void limit(BandHistory history, int samples, float peak) {
        for (int i = 0, now = BandHistory.NOW; i < samples; i++, now++) {
            float size = norm(history, i, i + 1);
            if (size > peak) {
                history.main[now] *= peak / size;
                history.side[now] *= peak / size;
            }
        }
    }

    /** Glides down over the first half of the tile, since a jump would click. */
    private void turnDown(BandHistory history, int samples, float share) {
        for (int i = 0, now = BandHistory.NOW; i < samples; i++, now++) {
            float toGo = Math.max(0, 1 - 2f * (i + 1) / samples);
            float kept = share + (1 - share) * toGo * toGo * (3 - 2 * toGo);
            history.main[now] = driven.main[now] + kept * (history.main[now] - driven.main[now]);
            history.side[now] = driven.side[now] + kept * (history.side[now] - driven.side[now]);
        }
    }

    private static float norm(BandHistory history, int from, int to) {
        float energy = 0;
        for (int i = BandHistory.NOW + from; i < BandHistory.NOW + to; i++) {
            energy += history.main[i] * history.main[i] + history.side[i] * history.side[i];
        }
        return (float) Math.sqrt(energy);
    }
}
