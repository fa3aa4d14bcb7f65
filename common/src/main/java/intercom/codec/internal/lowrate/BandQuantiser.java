package intercom.codec.internal.lowrate;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Predictor;
import java.util.Arrays;

/** Quantises one band's tiles, and keeps what the decoder will have of the band but for the noise that it fills in. */
final class BandQuantiser {
    private final TrellisSearch trellis;
    private final BandHistory decoded;
    private final BandHistory errors;
    private final BandHistory markedDecoded = new BandHistory(Predictor.MAX_ORDER, 0);
    private final BandHistory markedErrors = new BandHistory(Predictor.MAX_ORDER, 0);

    BandQuantiser(TrellisSearch trellis, int largestTile) {
        this.trellis = trellis;
        decoded = new BandHistory(Predictor.MAX_ORDER, largestTile);
        errors = new BandHistory(Predictor.MAX_ORDER, largestTile);
    }

    /** Sets the values of a tile whose sound has been turned to its angle. */
    void quantise(LowRatePlan plan, float[] main, float[] side, int[][] values) {
        LowRateTile tile = plan.tile;
        Arrays.fill(values[0], tile.start, tile.end(), 0);
        Arrays.fill(values[1], tile.start, tile.end(), 0);
        if (tile.isSilent()) {
            clear();
            return;
        }
        decoded.turnTo(tile.angle);
        errors.turnTo(tile.angle);
        tile.beforePrediction(decoded);
        quantise(plan, 0, main, values[0], decoded.main, errors.main);
        quantise(plan, 1, side, values[1], decoded.side, errors.side);
        tile.afterPrediction(decoded);
        decoded.advance(tile.size);
        errors.advance(tile.size);
    }

    /** Remembers the past as it is now, for {@link #rewind}. */
    void mark() {
        markedDecoded.copyPast(decoded);
        markedErrors.copyPast(errors);
    }

    void rewind() {
        decoded.copyPast(markedDecoded);
        errors.copyPast(markedErrors);
    }

    void clear() {
        decoded.clear();
        errors.clear();
    }

    /** A channel without values rings on, and leaves no error for the next tile to make up for. */
    private void quantise(LowRatePlan plan, int channel, float[] sound, int[] values, float[] past, float[] error) {
        LowRateTile tile = plan.tile;
        boolean coded = tile.hasValues(channel);
        if (coded) {
            trellis.search(plan, channel, sound, values, past, error);
        }
        float[] taps = tile.predictor.taps();
        float[] envelope = tile.envelope();
        float step = tile.step();
        for (int i = 0, state = 0, now = BandHistory.NOW; i < tile.size; i++, now++) {
            int value = values[tile.start + i];
            past[now] = TrellisSearch.carried(taps, tile.predictor.order, past, now, 0)
                    + step * Trellis.point(state, value) * envelope[i];
            error[now] = coded
                    ? past[now]
                            - sound[tile.start + i]
                            - TrellisSearch.carried(plan.shapingTaps, plan.detail.shapingOrder(), error, now, 0)
                    : 0;
            state = Trellis.next(state, value);
        }
    }
}
