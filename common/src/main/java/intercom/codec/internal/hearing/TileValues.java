package intercom.codec.internal.hearing;

import intercom.codec.internal.entropy.EntropyCoder;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.codec.internal.perceptual.SymbolTable;

/** Range-codes the values of one channel of a tile, with the odds that were trained for its level. */
final class TileValues {
    private static final int LARGEST = 31;
    private static final int ESCAPE = 2 * LARGEST + 1;
    static final int SYMBOLS = ESCAPE + 1;

    /** Four levels are three bits, so louder levels reuse the last four tables and send their low bits as they are. */
    private static final int CYCLE_LEVELS = 4;

    private static final int CYCLE_BITS = 3;
    private static final int CYCLE_START = 8;
    static final int TABLES = CYCLE_START + CYCLE_LEVELS - Tile.FIRST_CODED_LEVEL;

    private TileValues() {}

    static int context(int level) {
        return level - cycles(level) * CYCLE_LEVELS - Tile.FIRST_CODED_LEVEL;
    }

    static int rawBits(int level) {
        return cycles(level) * CYCLE_BITS;
    }

    static int symbol(int value, int rawBits) {
        return Math.min(ESCAPE, EntropyCoder.zigzag((value + half(rawBits)) >> rawBits));
    }

    static void write(Tile tile, int channel, int[] values, RangeEncoder out) {
        SymbolTable table = Field.VALUE.table(context(tile.levels[channel]));
        int rawBits = rawBits(tile.levels[channel]);
        for (int i = tile.start; i < tile.end(); i++) {
            int symbol = symbol(values[i], rawBits);
            table.write(symbol, out);
            if (symbol == ESCAPE) {
                out.golomb(EntropyCoder.zigzag(values[i]));
            } else if (rawBits > 0) {
                out.bits(values[i] + half(rawBits), rawBits);
            }
        }
    }

    static void read(Tile tile, int channel, int[] values, RangeDecoder in) {
        SymbolTable table = Field.VALUE.table(context(tile.levels[channel]));
        int rawBits = rawBits(tile.levels[channel]);
        for (int i = tile.start; i < tile.end(); i++) {
            int symbol = table.read(in);
            int value = EntropyCoder.unzigzag(symbol == ESCAPE ? in.golomb() : symbol);
            values[i] =
                    symbol == ESCAPE || rawBits == 0 ? value : (value << rawBits) + in.bits(rawBits) - half(rawBits);
        }
    }

    private static int cycles(int level) {
        return Math.max(0, level - CYCLE_START) / CYCLE_LEVELS;
    }

    private static int half(int rawBits) {
        return (1 << rawBits) / 2;
    }
}
