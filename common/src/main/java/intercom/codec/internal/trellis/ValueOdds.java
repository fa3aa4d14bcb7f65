package intercom.codec.internal.trellis;

import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.SymbolTable;
import intercom.codec.internal.perceptual.Symbols;

/**
 * Codes one channel's values. A magnitude's odds depend on the level, on the trellis's state and on the activity: a
 * running mean of the magnitudes before it. All of that is in integers, so every machine parses alike.
 */
final class ValueOdds {
    static final int SYMBOLS = 20;

    /** Three levels are one bit, so louder levels reuse the last three rows and send their low bits as they are. */
    private static final int CYCLE_LEVELS = 3;

    /** An activity counts in these parts of a magnitude. */
    private static final int ONE = 256;

    /** For each row of tables, about the mean magnitude, which is the activity that a channel starts with. */
    private static final int[] USUAL = {19, 29, 42, 61, 86, 118, 159, 209, 271, 348, 445, 565, 716};

    /** By the activity in eighths of the usual. */
    private static final int[] ACTIVITY_CLASSES = {0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 4, 5};

    static final int TABLES_PER_ROW = 6 * 2;
    static final int TABLES = USUAL.length * TABLES_PER_ROW;

    private static final int MEMORY = 8;
    private static final int ESCAPE = SYMBOLS - 1;

    private final SymbolTable[] tables;
    private int firstTable;
    private int rawBits;
    private int toEighths;

    ValueOdds(TrellisOdds odds) {
        tables = odds.tables(TrellisField.VALUE);
    }

    /** Gets ready for a channel, and returns its first activity. */
    int start(int level) {
        int above = level - TrellisTile.FIRST_CODED_LEVEL;
        rawBits = Math.max(0, above - USUAL.length + CYCLE_LEVELS) / CYCLE_LEVELS;
        int row = above - CYCLE_LEVELS * rawBits;
        firstTable = row * TABLES_PER_ROW;
        toEighths = (8 << 16) / USUAL[row];
        return USUAL[row];
    }

    int after(int activity, int magnitude) {
        return activity + (symbol(magnitude) * ONE - activity) / MEMORY;
    }

    SymbolTable table(int state, int activity) {
        return tables[context(state, activity)];
    }

    private int context(int state, int activity) {
        int eighths = Math.min(ACTIVITY_CLASSES.length - 1, (activity * toEighths) >> 16);
        return firstTable + 2 * ACTIVITY_CLASSES[eighths] + (state & 1);
    }

    /** About what a value of this magnitude costs. */
    float bits(SymbolTable table, int magnitude) {
        int symbol = magnitude >> rawBits;
        return symbol < ESCAPE ? table.bits(symbol) + ((-magnitude >>> 31) + rawBits) : escapeBits(table, magnitude);
    }

    private static float escapeBits(SymbolTable table, int magnitude) {
        return table.bits(ESCAPE) + 1 + 2 * Octaves.of(magnitude);
    }

    void write(TrellisTile tile, int channel, int[] values, Symbols<TrellisField> symbols, RangeEncoder out) {
        int activity = start(tile.codedLevel(channel));
        for (int i = tile.start, state = 0; i < tile.end(); i++) {
            int magnitude = Math.abs(values[i]);
            if (symbols.code(TrellisField.VALUE, context(state, activity), symbol(magnitude)) == ESCAPE) {
                out.golomb(magnitude);
            } else if (rawBits > 0) {
                out.bits(magnitude, rawBits);
            }
            if (magnitude != 0) {
                out.bits(values[i] < 0 ? 1 : 0, 1);
            }
            activity = after(activity, magnitude);
            state = Trellis.next(state, magnitude);
        }
    }

    void read(TrellisTile tile, int channel, int[] values, RangeDecoder in) {
        int activity = start(tile.codedLevel(channel));
        for (int i = tile.start, state = 0; i < tile.end(); i++) {
            int magnitude = table(state, activity).read(in);
            if (magnitude == ESCAPE) {
                magnitude = in.golomb();
            } else if (rawBits > 0) {
                magnitude = magnitude << rawBits | in.bits(rawBits);
            }
            values[i] = magnitude != 0 && in.bits(1) == 1 ? -magnitude : magnitude;
            activity = after(activity, magnitude);
            state = Trellis.next(state, magnitude);
        }
    }

    private int symbol(int magnitude) {
        return Math.min(ESCAPE, magnitude >> rawBits);
    }
}
