package intercom.codec.internal.lowrate;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.SymbolTable;
import java.util.Arrays;

/**
 * Finds the values of one channel of a tile that cost least in bits and audible error together. Every path through the
 * {@link Trellis} predicts from its own past and feeds back its own errors.
 */
final class TrellisSearch {
    private static final int NOW = BandHistory.NOW;
    private static final int LARGEST = 1 << 24;
    private static final float UNREACHED = Float.MAX_VALUE;

    /** The cheapest way to one state. */
    private static final class Path {
        // What the path so far adds to the prediction and to the noise of each coming sample.
        final float[] prediction = new float[Predictor.MAX_ORDER + 1];
        final float[] feedback = new float[Predictor.MAX_ORDER + 1];

        float bits;
        int activity;

        // Its last move.
        int origin;
        int value;
        float decoded;
        float error;
    }

    private final ValueOdds odds = new ValueOdds();
    private final int[][] origins;
    private final int[][] choices;
    private Path[] paths = new Path[Trellis.STATES];
    private Path[] longer = new Path[Trellis.STATES];

    TrellisSearch(int largestTile) {
        Arrays.setAll(paths, state -> new Path());
        Arrays.setAll(longer, state -> new Path());
        origins = new int[Trellis.STATES][largestTile];
        choices = new int[Trellis.STATES][largestTile];
    }

    /** What the samples before {@code now} add to a filter's output so many samples later. */
    static float carried(float[] taps, int order, float[] past, int now, int later) {
        float sum = 0;
        for (int tap = later; tap < order; tap++) {
            sum += taps[tap] * past[now - 1 - tap + later];
        }
        return sum;
    }

    /** The sound and the values are laid out like a chunk's coefficients, and the pasts as in {@link BandHistory}. */
    void search(LowRatePlan plan, int channel, float[] sound, int[] values, float[] decoded, float[] errors) {
        LowRateTile tile = plan.tile;
        float[] taps = tile.predictor.taps();
        int order = tile.predictor.order;
        int shapingOrder = plan.detail.shapingOrder();
        forget(paths);
        paths[0].bits = 0;
        paths[0].activity = odds.start(tile.codedLevel(channel));
        for (int later = 0; later <= Predictor.MAX_ORDER; later++) {
            paths[0].prediction[later] = carried(taps, order, decoded, NOW, later);
            paths[0].feedback[later] = carried(plan.shapingTaps, shapingOrder, errors, NOW, later);
        }
        float step = tile.step();
        float[] envelope = tile.envelope();
        float bitsPerError = plan.bitsPerError(channel);
        for (int i = 0; i < tile.size; i++) {
            extend(sound[tile.start + i], step * envelope[i], bitsPerError / envelope[i]);
            for (int state = 0; state < Trellis.STATES; state++) {
                Path path = longer[state];
                origins[state][i] = path.origin;
                choices[state][i] = path.value;
                push(paths[path.origin].prediction, taps, order, path.decoded, path.prediction);
                push(paths[path.origin].feedback, plan.shapingTaps, shapingOrder, path.error, path.feedback);
            }
            Path[] spare = paths;
            paths = longer;
            longer = spare;
        }
        traceBack(tile, values);
    }

    /** Tries the points just below and just above what each path wants. They differ in parity. */
    private void extend(float sample, float step, float bitsPerError) {
        forget(longer);
        float perStep = 1 / step;
        for (int state = 0; state < Trellis.STATES; state++) {
            Path path = paths[state];
            if (path.bits == UNREACHED) {
                continue;
            }
            float wanted = sample + path.feedback[0] - path.prediction[0];
            int below = Math.min(LARGEST, (int) ((Math.abs(wanted) * perStep + (state & 1)) / 2));
            SymbolTable table = LowRateField.VALUE.table(odds.context(state, path.activity));
            for (int magnitude = below; magnitude <= below + 1; magnitude++) {
                int value = wanted < 0 ? -magnitude : magnitude;
                float excitation = step * Trellis.point(state, value);
                float error = excitation - wanted;
                float bits = path.bits + bitsPerError * error * error + odds.bits(table, magnitude);
                Path next = longer[Trellis.next(state, magnitude)];
                if (bits < next.bits) {
                    next.bits = bits;
                    next.activity = odds.after(path.activity, magnitude);
                    next.origin = state;
                    next.value = value;
                    next.decoded = path.prediction[0] + excitation;
                    next.error = error;
                }
            }
        }
    }

    private void traceBack(LowRateTile tile, int[] values) {
        int state = 0;
        for (int other = 1; other < Trellis.STATES; other++) {
            state = paths[other].bits < paths[state].bits ? other : state;
        }
        for (int i = tile.size - 1; i >= 0; i--) {
            values[tile.start + i] = choices[state][i];
            state = origins[state][i];
        }
    }

    private static void forget(Path[] paths) {
        for (Path path : paths) {
            path.bits = UNREACHED;
        }
    }

    /** One sample through a filter in transposed form, which copies a path's past and filters it in the same loop. */
    private static void push(float[] before, float[] taps, int order, float sample, float[] after) {
        for (int i = 0; i < order; i++) {
            after[i] = before[i + 1] + taps[i] * sample;
        }
        after[order] = 0;
    }
}
