package intercom.codec.internal.perceptual;

import java.util.Arrays;

/** Both channels of one band as a filter sees them: a few past samples, then room for a tile from {@link #NOW} on. */
public final class BandHistory {
    /** No predictor looks further back. */
    public static final int NOW = 64;

    /** No sound comes near this. It keeps malformed payloads from ringing up to infinity. */
    private static final float LOUDEST = 1 << 28;

    /** Below this a ringing ends, before it reaches the slow denormal numbers. */
    private static final float FAINTEST = 1e-6f;

    public final float[] main;
    public final float[] side;

    /** Where the remembered past begins. */
    private final int oldest;

    private int angle;

    public BandHistory(int mostOrder, int tileSize) {
        oldest = NOW - mostOrder;
        main = new float[NOW + tileSize];
        side = new float[NOW + tileSize];
    }

    public int angle() {
        return angle;
    }

    /** Restates the past for a tile whose main channel lies at another angle. */
    public void turnTo(int newAngle) {
        if (newAngle != angle) {
            Rotation.turn(newAngle - angle, main, side, oldest, NOW);
            angle = newAngle;
        }
    }

    /**
     * Runs a filter over the samples before {@code now}. Its taps go on with zeros to a multiple of four, because
     * loops this short cost more than they do.
     *
     * @param newest the sample just before {@code now}. It comes last and not through memory, so that the wait for it is short.
     */
    public static float filter(float[] taps, int order, float[] samples, int now, float newest) {
        return (order > 4 ? older(taps, order, samples, now) : 0)
                + taps[3] * samples[now - 4]
                + taps[2] * samples[now - 3]
                + taps[1] * samples[now - 2]
                + taps[0] * newest;
    }

    private static float older(float[] taps, int order, float[] samples, int now) {
        float sum = 0;
        for (int first = (order - 1) & -4; first > 0; first -= 4) {
            sum = sum
                    + taps[first + 3] * samples[now - first - 4]
                    + taps[first + 2] * samples[now - first - 3]
                    + taps[first + 1] * samples[now - first - 2]
                    + taps[first] * samples[now - first - 1];
        }
        return sum;
    }

    /** Adds to each sample of the tile its prediction from those before it. */
    public void addPrediction(PredictedTile tile) {
        if (tile.order() > 0) {
            float[] taps = tile.taps();
            if (!isZero(main, NOW + tile.size)) {
                addPrediction(taps, tile.order(), main, tile.size);
            }
            if (!isZero(side, NOW + tile.size)) {
                addPrediction(taps, tile.order(), side, tile.size);
            }
        }
    }

    private static void addPrediction(float[] taps, int order, float[] samples, int size) {
        float newest = samples[NOW - 1];
        for (int now = NOW; now < NOW + size; now++) {
            newest = samples[now] + filter(taps, order, samples, now, newest);
            samples[now] = newest;
        }
    }

    /** Writes what prediction leaves of so many samples from {@code first} on. Four at a time share their loads. */
    public static void removePrediction(float[] taps, int order, float[] samples, int first, float[] left, int count) {
        int i = 0;
        for (int now = first; i + 3 < count; i += 4, now += 4) {
            float a = samples[now];
            float b = samples[now + 1];
            float c = samples[now + 2];
            float sumA = a;
            float sumB = b;
            float sumC = c;
            float sumD = samples[now + 3];
            for (int lag = 0; lag < order; lag++) {
                float tap = taps[lag];
                float older = samples[now - 1 - lag];
                sumA -= tap * older;
                sumB -= tap * a;
                sumC -= tap * b;
                sumD -= tap * c;
                c = b;
                b = a;
                a = older;
            }
            left[i] = sumA;
            left[i + 1] = sumB;
            left[i + 2] = sumC;
            left[i + 3] = sumD;
        }
        for (; i < count; i++) {
            left[i] = samples[first + i] - filter(taps, order, samples, first + i, samples[first + i - 1]);
        }
    }

    private boolean isZero(float[] samples, int end) {
        for (int i = oldest; i < end; i++) {
            if (samples[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Makes the tile just written part of the past. */
    public void advance(int tileSize) {
        advance(main, tileSize);
        advance(side, tileSize);
    }

    public void copyPast(BandHistory other) {
        System.arraycopy(other.main, 0, main, 0, NOW);
        System.arraycopy(other.side, 0, side, 0, NOW);
        angle = other.angle;
    }

    public void clear() {
        Arrays.fill(main, 0, NOW, 0);
        Arrays.fill(side, 0, NOW, 0);
    }

    private void advance(float[] channel, int tileSize) {
        System.arraycopy(channel, oldest + tileSize, channel, oldest, NOW - oldest);
        float size = 0;
        for (int i = oldest; i < NOW; i += 2) {
            size += Math.abs(channel[i]) + Math.abs(channel[i + 1]);
        }
        if (!(size > FAINTEST && size < LOUDEST)) {
            Arrays.fill(channel, 0, NOW, 0);
        }
    }
}
