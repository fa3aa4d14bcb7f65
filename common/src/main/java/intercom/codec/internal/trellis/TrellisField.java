package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;

/** The kinds of symbol in a trellis payload. {@link TrellisSyntax} and {@link ValueOdds} pick their contexts. */
enum TrellisField {
    FIRST_LEVEL(TrellisTile.LEVELS, 2),
    LEVEL(TrellisTile.LEVELS, 2 * 4 * 8),
    ENERGY(TrellisTile.ENERGIES, 2 * 8 * 3),
    SIDE(TrellisTile.SIDES, 3 * TrellisTile.SIDES),
    SIDE_HAS_VALUES(2, 8),
    ANGLE(Rotation.ANGLES, 2 * 4),
    TILT(Tilts.COUNT, 2 * 3 * Tilts.COUNT),
    ORDER(Predictor.MAX_ORDER + 1, 2 * 8 * 3),
    BASS_REFLECTION(TrellisTile.BASS_GRID.length, 2 * 2),
    FINE_REFLECTION(TrellisTile.FINE_GRID.length, 2 * 8 * 2),
    COARSE_REFLECTION(TrellisTile.COARSE_GRID.length, 2 * 3 * 10),
    VALUE(ValueOdds.SYMBOLS, ValueOdds.TABLES),
    /** Not in format 2. */
    BACKWARD(2, 2 * 8 * 2);

    final int symbols;
    final int contexts;

    TrellisField(int symbols, int contexts) {
        this.symbols = symbols;
        this.contexts = contexts;
    }
}
