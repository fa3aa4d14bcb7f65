package intercom.codec.internal.trellis;

import static intercom.codec.internal.perceptual.BandHistory.NOW;

import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.SymbolTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the values of one channel of a tile that cost least in bits and audible error together. Through the predictor
 * and the noise shaping, a rounding error changes what the following samples want. Each path through the
 * {@link Trellis} feeds back its own latest errors; on older ones all paths are made to agree.
 */
final class TrellisSearch {
    /** How many of its latest values a path may have to itself. */
    private static final int DEPTH = 16;

    /** The paths agree on so many values at a time. */
    private static final int BATCH = 4;

    /** In a trail. */
    private static final int OLDEST_BATCH = ((1 << BATCH) - 1) << (DEPTH + 1 - BATCH);

    /** Of a lone path. Below one half, since smaller values are cheaper. */
    private static final float ROUNDING = 0.47f;

    /** A lone path makes anything smaller 0. That matters in odd states, whose first point is only one step away. */
    private static final float LEAST_STEPS = 0.64f;

    private static final int LARGEST = 1 << 24;

    /** The low bits of an offer, which hold the number of its move. */
    private static final int MOVE = 2 * Trellis.STATES - 1;

    private static final int BITS = Integer.MAX_VALUE - MOVE;

    private static final int[] NO_OFFERS =
            IntStream.generate(() -> Integer.MAX_VALUE).limit(Trellis.STATES).toArray();

    /** The quick compiler, which is all that calls use, has no instruction for this. */
    private static final int[] LOWEST_BIT = IntStream.range(0, 1 << Trellis.STATES)
            .map(Integer::numberOfTrailingZeros)
            .toArray();

    /** The cheapest way to one state. */
    private static final class Path {
        /** What its errors add to each coming sample. */
        final float[] feedback = new float[DEPTH + 1];

        int state;
        float bits;
        int activity;

        /** The parities of its values, the latest lowest. They tell it from every other path. */
        int trail;

        // Of the smaller of the two values that it may take next.
        int below;
        int sign;
    }

    private final ValueOdds odds;
    private Path[] paths = new Path[Trellis.STATES];
    private Path[] longer = new Path[Trellis.STATES];
    private int pathCount;

    /** Of the moves that are on offer, two for each path, as if what it wants were positive. */
    private final float[] moveErrors = new float[2 * Trellis.STATES];

    /** For each state, the cheapest move into it: its bits, with its number in place of the lowest four. */
    private final int[] offers = NO_OFFERS.clone();

    // For each sample, the move that each path made.
    private final int[] origins;
    private final int[] choices;
    private final float[] errors;

    /** The errors of a lone path, after a few zeros. */
    private final float[] past;

    TrellisSearch(ValueOdds odds, int largestTile) {
        this.odds = odds;
        Arrays.setAll(paths, state -> new Path());
        Arrays.setAll(longer, state -> new Path());
        origins = new int[Trellis.STATES * largestTile];
        choices = new int[origins.length];
        past = new float[NOW + largestTile];
        errors = new float[origins.length];
    }

    /**
     * Sets the values, which are laid out like a chunk's coefficients.
     *
     * @param wanted for each sample of the tile, the excitation that would leave no error if the others left none;
     *     replaced by the rounding errors
     * @param beamBits a path is given up when it costs this much more than the best; with 0, only one is followed
     */
    void search(TrellisPlan plan, int channel, float[] wanted, int[] values, float beamBits) {
        if (beamBits == 0) {
            round(plan, wanted, values);
            return;
        }
        TrellisTile tile = plan.tile;
        Path first = paths[0];
        pathCount = 1;
        first.state = 0;
        first.bits = 0;
        first.activity = odds.start(tile.codedLevel(channel));
        Arrays.fill(first.feedback, 0);
        float step = tile.step();
        float[] envelope = tile.envelope();
        float bitsPerError = plan.bitsPerError(channel);
        int best = 0;
        for (int i = 0; i < tile.size; i++) {
            if (i > DEPTH && i % BATCH == 1 && plan.feedbackOrder > DEPTH) {
                agree(plan, best, i, wanted);
            }
            int cheapest = offer(wanted[i], step * envelope[i], bitsPerError / envelope[i]);
            best = extend(plan, i, cheapest, beamBits);
        }
        for (int i = tile.size - 1; i >= 0; i--) {
            int move = Trellis.STATES * i + best;
            values[tile.start + i] = choices[move];
            wanted[i] = errors[move];
            best = origins[move];
        }
    }

    /** Follows one path, to the nearest point each time. That is several times as quick, and about 1 dB worse. */
    private void round(TrellisPlan plan, float[] wanted, int[] values) {
        TrellisTile tile = plan.tile;
        float step = tile.step();
        float[] envelope = tile.envelope();
        float[] taps = plan.feedbackTaps;
        float error = 0;
        for (int i = 0, state = 0; i < tile.size; i++) {
            float sample = wanted[i] + BandHistory.filter(taps, Math.min(i, plan.feedbackOrder), past, NOW + i, error);
            float size = Math.abs(sample);
            float scale = step * envelope[i];
            int odd = state & 1;
            int magnitude = Math.min(LARGEST, (int) (size * (0.5f / scale) + odd * 0.5f + ROUNDING));
            magnitude *= isBelow(Float.floatToRawIntBits(LEAST_STEPS * scale), Float.floatToRawIntBits(size));
            int sign = sign(sample);
            values[tile.start + i] = sign * magnitude;
            error = sign * scale * steps(state, magnitude) - sample;
            past[NOW + i] = error;
            wanted[i] = error;
            state = Trellis.next(state, magnitude);
        }
    }

    /**
     * Tries the points just below and just above what each path wants, which differ in parity, and returns the cheapest
     * offer. Floats that are not negative compare as their bits do.
     */
    private int offer(float sample, float step, float bitsPerError) {
        float perStep = 1 / step;
        int cheapest = Integer.MAX_VALUE;
        for (int i = 0; i < pathCount; i++) {
            Path path = paths[i];
            float wanted = sample + path.feedback[0];
            float size = Math.abs(wanted);
            int sign = sign(wanted);
            int odd = path.state & 1;
            int below = Math.min(LARGEST, (int) ((size * perStep + odd) * 0.5f));
            SymbolTable table = odds.table(path.state, path.activity);
            float shortfall = step * steps(odd, below) - size;
            float excess = step * (2 * below + 2 - odd) - size;
            float belowBits = path.bits + bitsPerError * shortfall * shortfall + odds.bits(table, below);
            float aboveBits = path.bits + bitsPerError * excess * excess + odds.bits(table, below + 1);
            path.below = below;
            path.sign = sign;
            moveErrors[2 * i] = shortfall;
            moveErrors[2 * i + 1] = excess;
            int belowOffer = (Float.floatToRawIntBits(belowBits) & BITS) + 2 * i;
            int aboveOffer = (Float.floatToRawIntBits(aboveBits) & BITS) + 2 * i + 1;
            int next = Trellis.next(path.state, below);
            int other = Trellis.next(path.state, below + 1);
            offers[next] = lesser(offers[next], belowOffer);
            offers[other] = lesser(offers[other], aboveOffer);
            cheapest = lesser(cheapest, lesser(belowOffer, aboveOffer));
        }
        return cheapest;
    }

    // Which way each of these goes is a coin toss, and a branch that is guessed wrongly costs more than a whole move.

    /** Of two numbers that are not negative. */
    private static int lesser(int a, int b) {
        return b + isBelow(a, b) * (a - b);
    }

    /** 1 or 0, for numbers that are not negative. */
    private static int isBelow(int a, int b) {
        return (a - b) >>> 31;
    }

    /** 1 or -1. */
    private static int sign(float number) {
        return (Float.floatToRawIntBits(number) >> 31) | 1;
    }

    /** As {@link Trellis#point}. */
    private static int steps(int state, int magnitude) {
        return 2 * magnitude - (state & isBelow(0, magnitude));
    }

    /** Makes the moves that are near enough to the cheapest, and returns the path that made that one. */
    private int extend(TrellisPlan plan, int sample, int cheapest, float beamBits) {
        float leastBits = Float.intBitsToFloat(cheapest & BITS);
        int dearest = Math.max(cheapest, Float.floatToRawIntBits(Math.min(leastBits + beamBits, Float.MAX_VALUE)));
        int taken = 0;
        for (int state = 0; state < Trellis.STATES; state++) {
            taken |= (1 - isBelow(dearest, offers[state])) << state;
        }
        float[] taps = plan.feedbackTaps;
        int reach = Math.min(DEPTH, plan.feedbackOrder);
        int best = 0;
        int count = 0;
        for (; taken != 0; taken &= taken - 1, count++) {
            int state = LOWEST_BIT[taken];
            int move = offers[state] & MOVE;
            Path from = paths[move >> 1];
            Path path = longer[count];
            int magnitude = from.below + (move & 1);
            float error = from.sign * moveErrors[move];
            path.state = state;
            path.bits = Float.intBitsToFloat(offers[state] & BITS) - leastBits;
            path.activity = odds.after(from.activity, magnitude);
            path.trail = 2 * from.trail + (magnitude & 1);
            push(from.feedback, taps, reach, error, path.feedback);
            int at = Trellis.STATES * sample + count;
            origins[at] = move >> 1;
            choices[at] = from.sign * magnitude;
            errors[at] = error;
            best += count * (1 - isBelow(cheapest, offers[state]));
        }
        System.arraycopy(NO_OFFERS, 0, offers, 0, Trellis.STATES);
        Path[] spare = paths;
        paths = longer;
        longer = spare;
        pathCount = count;
        return best;
    }

    /** Settles the oldest batch of values as the best path has them, and feeds their errors to the samples far ahead. */
    private void agree(TrellisPlan plan, int best, int now, float[] wanted) {
        int newest = now - DEPTH + BATCH - 2;
        for (int i = 0; i < pathCount; i++) {
            if (((paths[i].trail ^ paths[best].trail) & OLDEST_BATCH) != 0) {
                paths[i].bits = Float.MAX_VALUE;
            }
        }
        float[] taps = plan.feedbackTaps;
        for (int i = now - 1, path = best; i > newest - BATCH; i--) {
            int move = Trellis.STATES * i + path;
            if (i <= newest) {
                float error = errors[move];
                int end = Math.min(plan.feedbackOrder, plan.tile.size - 1 - i);
                for (int tap = DEPTH; tap < end; tap++) {
                    wanted[i + 1 + tap] += taps[tap] * error;
                }
            }
            path = origins[move];
        }
    }

    /** One sample through a filter in transposed form, which copies a path's past and filters it in the same loop. */
    private static void push(float[] before, float[] taps, int order, float sample, float[] after) {
        for (int i = 0; i < order; i += 4) {
            after[i + 3] = before[i + 4] + taps[i + 3] * sample;
            after[i + 2] = before[i + 3] + taps[i + 2] * sample;
            after[i + 1] = before[i + 2] + taps[i + 1] * sample;
            after[i] = before[i + 1] + taps[i] * sample;
        }
        after[(order + 3) & -4] = 0;
    }
}
