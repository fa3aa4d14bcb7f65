package intercom.codec.internal.trellis;

import static intercom.codec.internal.perceptual.BandHistory.NOW;

import intercom.codec.internal.perceptual.BandHistory;
import java.util.Arrays;

/** Quantises one band's tiles, and keeps what the decoder will have of the band but for the noise that it fills in. */
final class BandQuantiser {
    private final TrellisSearch trellis;
    private final BandHistory decoded;
    private final BandHistory errors;
    private final BandHistory markedDecoded = new BandHistory(NOW, 0);
    private final BandHistory markedErrors = new BandHistory(NOW, 0);
    private final float[] wanted;

    BandQuantiser(TrellisSearch trellis, TrellisPlan plan, int largestTile) {
        this.trellis = trellis;
        decoded = new BandHistory(plan.tile.pastSamples(), largestTile);
        errors = new BandHistory(plan.detail.shapingOrder() + 3 & -4, largestTile);
        wanted = new float[largestTile];
    }

    /** Sets the values of a tile whose sound has been turned to its angle. */
    void quantise(TrellisPlan plan, float[] main, float[] side, int[][] values, float beamBits) {
        TrellisTile tile = plan.tile;
        Arrays.fill(values[0], tile.start, tile.end(), 0);
        Arrays.fill(values[1], tile.start, tile.end(), 0);
        if (tile.isSilent()) {
            clear();
            tile.backward.hearSilence(tile);
            return;
        }
        decoded.turnTo(tile.angle);
        errors.turnTo(tile.angle);
        tile.beforePrediction(decoded);
        for (int channel = 0; channel < 2; channel++) {
            float[] past = channel == 0 ? decoded.main : decoded.side;
            float[] error = channel == 0 ? errors.main : errors.side;
            // A channel without values rings on, and leaves no error for the next tile to make up for.
            Arrays.fill(error, NOW, NOW + tile.size, 0);
            if (tile.hasValues(channel)) {
                aim(plan, channel == 0 ? main : side, past, error);
                trellis.search(plan, channel, wanted, values[channel], beamBits);
                System.arraycopy(wanted, 0, error, NOW, tile.size);
            }
            tile.dequantise(channel, values[channel], past);
        }
        decoded.addPrediction(tile);
        tile.afterPrediction(decoded);
        tile.backward.hear(tile, decoded);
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

    /** Finds the excitation that would give the sound, plus the shaped noise that earlier tiles' errors still ask for. */
    private void aim(TrellisPlan plan, float[] sound, float[] past, float[] error) {
        TrellisTile tile = plan.tile;
        System.arraycopy(sound, tile.start, past, NOW, tile.size);
        int shapingOrder = plan.detail.shapingOrder();
        for (int now = NOW; now < NOW + Math.min(shapingOrder, tile.size); now++) {
            past[now] += BandHistory.filter(plan.shapingTaps, shapingOrder, error, now, error[now - 1]);
        }
        BandHistory.removePrediction(tile.taps(), tile.order(), past, NOW, wanted, tile.size);
    }
}
