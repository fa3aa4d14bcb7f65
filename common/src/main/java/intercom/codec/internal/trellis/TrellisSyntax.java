package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.SymbolTable;
import intercom.codec.internal.perceptual.Symbols;

/** The symbols that describe a tile, each against the tile below it. Writing, reading and training all come here. */
final class TrellisSyntax {
    private static final int BANDS = 8;
    private static final int[] BAND_CLASSES = {0, 0, 1, 2, 2, 2, 2, 3};
    private static final int[] LEVEL_CLASSES = {0, 1, 2, 2, 3, 3, 4, 4, 5, 5, 5, 6, 6, 6, 6, 7};
    private static final int[] STAGE_CLASSES = {0, 0, 0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 8, 8, 8, 9};

    private final Symbols<TrellisField> symbols;

    // Of the tile below: the level of any, and the rest of the nearest that was not silent.
    private int level;
    private int energy;
    private int side;
    private int angle;
    private int tilt;
    private boolean backward;

    TrellisSyntax(Symbols<TrellisField> symbols) {
        this.symbols = symbols;
    }

    /** The odds of a stage's choices. */
    static SymbolTable reflections(TrellisOdds odds, TrellisTile tile, int stage) {
        return odds.tables(reflectionField(tile, stage))[reflectionContext(tile, stage)];
    }

    /** Writes the tile but for its tone, or fills it in. The tiles of a stretch of time must come in order. */
    void code(TrellisTile tile) {
        int below = level;
        if (tile.band == 0) {
            energy = 0;
            side = 0;
            angle = Rotation.MID_SIDE;
            tilt = Tilts.FLAT;
            backward = false;
            level = symbols.code(TrellisField.FIRST_LEVEL, length(tile), tile.level);
        } else {
            int group = 4 * length(tile) + classOf(BAND_CLASSES, tile.band);
            level = symbols.code(TrellisField.LEVEL, 8 * group + classOf(LEVEL_CLASSES, below), tile.level);
        }
        tile.level = level;
        if (level == TrellisTile.SILENT) {
            tile.leaveOnlyTone();
            return;
        }
        int rise = tile.band == 0 ? clamp(level / 3 - 2, 2) : level < below - 2 ? 0 : level > below ? 2 : 1;
        energy = symbols.change(TrellisField.ENERGY, 3 * place(tile) + rise, TrellisTile.ENERGIES, energy, tile.energy);
        tile.energy = energy;
        codeStereo(tile);
        tilt = symbols.code(TrellisField.TILT, Tilts.COUNT * roughPlace(tile) + tilt, tile.tilt);
        tile.tilt = tilt;
        codePredictor(tile);
    }

    private void codeStereo(TrellisTile tile) {
        side = symbols.code(TrellisField.SIDE, TrellisTile.SIDES * clamp(tile.band, 2) + side, tile.side);
        tile.side = side;
        tile.sideHasValues = side > 0
                && tile.hasValues(0)
                && symbols.code(
                                TrellisField.SIDE_HAS_VALUES,
                                clamp(tile.sideLevel() + 2, 7),
                                tile.sideHasValues ? 1 : 0)
                        == 1;
        int context = tile.band == 0 ? 0 : angle != Rotation.MID_SIDE ? 1 : tile.hasValues(0) ? 2 : 3;
        angle = symbols.change(TrellisField.ANGLE, context + (side == 0 ? 0 : 4), Rotation.ANGLES, angle, tile.angle);
        tile.angle = angle;
    }

    private void codePredictor(TrellisTile tile) {
        Predictor predictor = tile.predictor;
        backward = tile.backward.order > 0
                && !tile.tone.present
                && symbols.code(
                                TrellisField.BACKWARD,
                                2 * place(tile) + (backward ? 1 : 0),
                                tile.predictsBackward ? 1 : 0)
                        == 1;
        tile.predictsBackward = backward;
        if (backward) {
            return;
        }
        int loudness = level == TrellisTile.NOISE ? 0 : level < 8 ? 1 : 2;
        predictor.order = symbols.code(TrellisField.ORDER, 3 * place(tile) + loudness, predictor.order);
        for (int stage = 0; stage < predictor.order; stage++) {
            predictor.choices[stage] = symbols.code(
                    reflectionField(tile, stage), reflectionContext(tile, stage), predictor.choices[stage]);
        }
    }

    private static TrellisField reflectionField(TrellisTile tile, int stage) {
        if (stage >= Predictor.FINE_STAGES) {
            return TrellisField.COARSE_REFLECTION;
        }
        return tile.band == 0 ? TrellisField.BASS_REFLECTION : TrellisField.FINE_REFLECTION;
    }

    private static int reflectionContext(TrellisTile tile, int stage) {
        if (stage >= Predictor.FINE_STAGES) {
            return 10 * roughPlace(tile) + classOf(STAGE_CLASSES, stage);
        }
        return Predictor.FINE_STAGES * (tile.band == 0 ? length(tile) : place(tile)) + stage;
    }

    private static int length(TrellisTile tile) {
        return tile.isLong ? 1 : 0;
    }

    private static int place(TrellisTile tile) {
        return BANDS * length(tile) + clamp(tile.band, BANDS - 1);
    }

    private static int roughPlace(TrellisTile tile) {
        return 3 * length(tile) + clamp(tile.band, 2);
    }

    private static int classOf(int[] classes, int value) {
        return classes[clamp(value, classes.length - 1)];
    }

    private static int clamp(int value, int most) {
        return Math.max(0, Math.min(most, value));
    }
}
