package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.Rotation;
import java.util.Arrays;

/**
 * Quantises one band sample by sample. It predicts from what the decoder will have, and feeds each rounding error into
 * the samples that follow so that the noise takes the spectrum of the mask.
 */
final class ShapingQuantiser {
    /** Below one half, which widens the dead zone. */
    private static final float ROUNDING = 0.4f;

    private final BandHistory decoded;
    private final BandHistory errors;

    ShapingQuantiser(int largestTile) {
        decoded = new BandHistory(Tile.MAX_ORDER, largestTile);
        errors = new BandHistory(Tile.MAX_ORDER, largestTile);
    }

    /** Sets the tile's levels and values. Overwrites its coefficients. */
    void quantise(TilePlan plan, float[] left, float[] right, int[][] values) {
        Tile tile = plan.tile;
        tile.levels[0] = plan.expectedLevel(0);
        tile.levels[1] = plan.expectedLevel(1);
        if (!tile.hasValues(0) && !tile.hasValues(1)) {
            // What still rings in the decoder is lost in the noise that it fills in.
            Arrays.fill(values[0], tile.start, tile.end(), 0);
            Arrays.fill(values[1], tile.start, tile.end(), 0);
            clear();
            return;
        }
        Rotation.turn(tile.angle, left, right, tile.start, tile.end());
        decoded.turnTo(tile.angle);
        errors.turnTo(tile.angle);
        round(plan, left, right, values[0], values[1]);
        settle(tile, 0, values[0], errors.main);
        settle(tile, 1, values[1], errors.side);
        decoded.advance(tile.size);
        errors.advance(tile.size);
    }

    void clear() {
        decoded.clear();
        errors.clear();
    }

    private void round(TilePlan plan, float[] main, float[] side, int[] mainValues, int[] sideValues) {
        Tile tile = plan.tile;
        float[] taps = tile.predictor.taps();
        int order = tile.predictor.order;
        int shapingOrder = plan.detail.shapingOrder();
        float step = tile.stepSize();
        float mainScale = tile.hasValues(0) ? 1 / step : 0;
        float sideScale = tile.hasValues(1) ? 1 / step : 0;
        float[] shape = plan.shapingTaps;
        float[] mainPast = decoded.main;
        float[] sidePast = decoded.side;
        float[] mainErrors = errors.main;
        float[] sideErrors = errors.side;
        float lastMain = mainPast[BandHistory.NOW - 1];
        float lastSide = sidePast[BandHistory.NOW - 1];
        float lastMainError = mainErrors[BandHistory.NOW - 1];
        float lastSideError = sideErrors[BandHistory.NOW - 1];
        // Both channels go through one loop, where each hides the other's latency.
        for (int i = tile.start, now = BandHistory.NOW; i < tile.end(); i++, now++) {
            float mainPredicted = BandHistory.filter(taps, order, mainPast, now, lastMain);
            float sidePredicted = BandHistory.filter(taps, order, sidePast, now, lastSide);
            float mainWanted =
                    main[i] + BandHistory.filter(shape, shapingOrder, mainErrors, now, lastMainError) - mainPredicted;
            float sideWanted =
                    side[i] + BandHistory.filter(shape, shapingOrder, sideErrors, now, lastSideError) - sidePredicted;
            int mainValue = (int) (mainWanted * mainScale + Math.copySign(ROUNDING, mainWanted));
            int sideValue = (int) (sideWanted * sideScale + Math.copySign(ROUNDING, sideWanted));
            mainValues[i] = mainValue;
            sideValues[i] = sideValue;
            lastMain = mainPredicted + mainValue * step;
            lastSide = sidePredicted + sideValue * step;
            lastMainError = mainValue * step - mainWanted;
            lastSideError = sideValue * step - sideWanted;
            mainPast[now] = lastMain;
            sidePast[now] = lastSide;
            mainErrors[now] = lastMainError;
            sideErrors[now] = lastSideError;
        }
    }

    /** Gives a channel the level of its values. One that has none leaves no error for the next tile to make up for. */
    private static void settle(Tile tile, int channel, int[] values, float[] error) {
        if (!tile.hasValues(channel)) {
            Arrays.fill(error, BandHistory.NOW, BandHistory.NOW + tile.size, 0);
            return;
        }
        long energy = 0;
        for (int i = tile.start; i < tile.end(); i++) {
            energy += (long) values[i] * values[i];
        }
        tile.levels[channel] = energy == 0
                ? Tile.FIRST_CODED_LEVEL - 1
                : Math.max(Tile.FIRST_CODED_LEVEL, Tile.levelOf(Octaves.of((float) energy / tile.size)));
    }
}
