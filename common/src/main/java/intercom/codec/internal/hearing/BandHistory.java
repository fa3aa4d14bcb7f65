package intercom.codec.internal.hearing;

import java.util.Arrays;

/** Both channels of one band as a filter sees them: a few past samples, then room for a tile from {@link #NOW} on. */
final class BandHistory {
    static final int NOW = Predictor.MAX_ORDER;

    /** No sound comes near this. It keeps malformed payloads from ringing up to infinity. */
    private static final float LOUDEST = 1 << 28;

    /** Below this a ringing ends, before it reaches the slow denormal numbers. */
    private static final float FAINTEST = 1e-6f;

    final float[] main;
    final float[] side;

    // What filter() gave. Both channels go through one loop, where each hides the other's latency.
    float mainFiltered;
    float sideFiltered;

    private int angle;

    BandHistory(int tileSize) {
        main = new float[NOW + tileSize];
        side = new float[NOW + tileSize];
    }

    /** Restates the past for a tile whose main channel lies at another angle. */
    void turnTo(int newAngle) {
        if (newAngle != angle) {
            Rotation.turn(newAngle - angle, main, side, 0, NOW);
            angle = newAngle;
        }
    }

    /**
     * Runs a filter over the samples before {@code now}. Its taps go on with zeros to a multiple of four, because
     * loops this short cost more than they do.
     */
    void filter(float[] taps, int order, int now) {
        mainFiltered = 0;
        sideFiltered = 0;
        if (order > 8) {
            addFour(taps, 8, now - 8);
        }
        if (order > 4) {
            addFour(taps, 4, now - 4);
        }
        addFour(taps, 0, now);
    }

    /** Adds to each sample of the tile its prediction from those before it. */
    void addPrediction(Tile tile) {
        float[] taps = tile.predictor.taps();
        int order = tile.predictor.order;
        for (int now = NOW; order > 0 && now < NOW + tile.size; now++) {
            filter(taps, order, now);
            main[now] += mainFiltered;
            side[now] += sideFiltered;
        }
    }

    private void addFour(float[] taps, int first, int now) {
        mainFiltered = plusFour(mainFiltered, taps, first, main, now);
        sideFiltered = plusFour(sideFiltered, taps, first, side, now);
    }

    /** The newest sample comes last, so the rest need not wait for it. */
    private static float plusFour(float sum, float[] taps, int first, float[] samples, int now) {
        return sum
                + taps[first + 3] * samples[now - 4]
                + taps[first + 2] * samples[now - 3]
                + taps[first + 1] * samples[now - 2]
                + taps[first] * samples[now - 1];
    }

    /** Makes the tile just written part of the past. */
    void advance(int tileSize) {
        advance(main, tileSize);
        advance(side, tileSize);
    }

    void clear() {
        Arrays.fill(main, 0, NOW, 0);
        Arrays.fill(side, 0, NOW, 0);
    }

    private static void advance(float[] channel, int tileSize) {
        System.arraycopy(channel, tileSize, channel, 0, NOW);
        float size = 0;
        for (int i = 0; i < NOW; i += 2) {
            size += Math.abs(channel[i]) + Math.abs(channel[i + 1]);
        }
        if (!(size > FAINTEST && size < LOUDEST)) {
            Arrays.fill(channel, 0, NOW, 0);
        }
    }
}
