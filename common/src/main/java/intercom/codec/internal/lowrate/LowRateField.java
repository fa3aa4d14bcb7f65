package intercom.codec.internal.lowrate;

import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.SymbolTable;
import java.util.Arrays;

/** The kinds of symbol in a low-rate payload. {@link LowRateSyntax} and {@link ValueOdds} pick their contexts. */
enum LowRateField {
    FIRST_LEVEL(LowRateTile.LEVELS, 2),
    LEVEL(LowRateTile.LEVELS, 2 * 4 * 8),
    ENERGY(LowRateTile.ENERGIES, 2 * 8 * 3),
    SIDE(LowRateTile.SIDES, 3 * LowRateTile.SIDES),
    SIDE_HAS_VALUES(2, 8),
    ANGLE(Rotation.ANGLES, 2 * 4),
    TILT(Tilts.COUNT, 2 * 3 * Tilts.COUNT),
    ORDER(Predictor.MAX_ORDER + 1, 2 * 8 * 3),
    BASS_REFLECTION(LowRateTile.BASS_GRID.length, 2 * 2),
    FINE_REFLECTION(LowRateTile.FINE_GRID.length, 2 * 8 * 2),
    COARSE_REFLECTION(LowRateTile.COARSE_GRID.length, 2 * 3 * 10),
    VALUE(ValueOdds.SYMBOLS, ValueOdds.TABLES);

    /** Has a table for each context of each field, in this order. */
    static final String ODDS = "low-rate-odds.txt";

    final int symbols;
    final int contexts;

    LowRateField(int symbols, int contexts) {
        this.symbols = symbols;
        this.contexts = contexts;
    }

    /** Reads the tables now, which a sound thread has no time for. */
    static void load() {
        VALUE.table(0);
    }

    @SuppressWarnings("EnumOrdinal") // A map would be asked for every value of every path.
    SymbolTable table(int context) {
        return Trained.TABLES[ordinal()][context];
    }

    private static final class Trained {
        static final SymbolTable[][] TABLES = SymbolTable.read(
                ODDS, Arrays.stream(values()).mapToInt(field -> field.contexts).toArray());
    }
}
