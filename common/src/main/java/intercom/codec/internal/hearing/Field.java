package intercom.codec.internal.hearing;

import intercom.codec.internal.tables.NumberRows;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The kinds of symbol in a hearing payload. Each has a trained table for each of its contexts. */
enum Field {
    MAIN_LEVEL(Tile.LEVELS, 24),
    SIDE_LEVEL(Tile.LEVELS, 4),
    STEP(Tile.STEPS, 8),
    ANGLE(Rotation.ANGLES, 2),
    ORDER(Predictor.MAX_ORDER + 1, 16),
    FINE_REFLECTION(21, 12),
    COARSE_REFLECTION(11, 8),
    VALUE(TileValues.SYMBOLS, TileValues.TABLES);

    static final String ODDS = "hearing-odds.txt";

    /** The order of the fields' tables in {@link #ODDS}. */
    static final List<Field> IN_FILE_ORDER =
            List.of(MAIN_LEVEL, SIDE_LEVEL, STEP, ANGLE, ORDER, FINE_REFLECTION, COARSE_REFLECTION, VALUE);

    final int symbols;
    final int contexts;

    Field(int symbols, int contexts) {
        this.symbols = symbols;
        this.contexts = contexts;
    }

    SymbolTable table(int context) {
        return Objects.requireNonNull(Trained.TABLES.get(this))[context];
    }

    private static final class Trained {
        static final Map<Field, SymbolTable[]> TABLES = new EnumMap<>(Field.class);

        static {
            Iterator<double[]> rows = NumberRows.read(ODDS).iterator();
            for (Field field : IN_FILE_ORDER) {
                SymbolTable[] tables = new SymbolTable[field.contexts];
                for (int context = 0; context < tables.length; context++) {
                    tables[context] = new SymbolTable(rows.next());
                }
                TABLES.put(field, tables);
            }
        }
    }
}
