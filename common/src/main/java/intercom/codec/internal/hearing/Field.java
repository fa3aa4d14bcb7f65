package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.SymbolTable;
import java.util.Arrays;

/** The kinds of symbol in a hearing payload. Each has a trained table for each of its contexts. */
enum Field {
    MAIN_LEVEL(Tile.LEVELS, 24),
    SIDE_LEVEL(Tile.LEVELS, 4),
    STEP(Tile.STEPS, 8),
    ANGLE(Rotation.ANGLES, 2),
    ORDER(Tile.MAX_ORDER + 1, 16),
    FINE_REFLECTION(21, 12),
    COARSE_REFLECTION(11, 8),
    VALUE(TileValues.SYMBOLS, TileValues.TABLES);

    /** Has a table for each context of each field, in this order. */
    static final String ODDS = "hearing-odds.txt";

    final int symbols;
    final int contexts;

    Field(int symbols, int contexts) {
        this.symbols = symbols;
        this.contexts = contexts;
    }

    @SuppressWarnings("EnumOrdinal") // A map would be asked for every symbol.
    SymbolTable table(int context) {
        return Trained.TABLES[ordinal()][context];
    }

    private static final class Trained {
        static final SymbolTable[][] TABLES = SymbolTable.read(
                ODDS, Arrays.stream(values()).mapToInt(field -> field.contexts).toArray());
    }
}
