package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.Symbols;

/**
 * The symbols that describe a tile, each against the tile before it. Writing, reading and training all go through
 * here, so they cannot disagree.
 */
final class TileSyntax {
    private static final int LAST_BAND_CONTEXT = 7;

    private final Symbols<Field> symbols;
    private int mainLevel;
    private int sideLevel;
    private int step;
    private int angle;

    TileSyntax(Symbols<Field> symbols) {
        this.symbols = symbols;
    }

    static float reflectionBits(int band, int stage, int choice) {
        return reflectionField(stage).table(reflectionContext(band, stage)).bits(choice);
    }

    /** Writes the tile, or fills it in. The tiles of a stretch of time must come in order, from band 0. */
    void code(Tile tile) {
        if (tile.band == 0) {
            mainLevel = 0;
            sideLevel = 0;
            step = 0;
            angle = Rotation.MID_SIDE;
        }
        codeLevels(tile);
        if (tile.isSilent()) {
            tile.silence();
            return;
        }
        step = change(Field.STEP, bandContext(tile.band), step, tile.step);
        angle = change(Field.ANGLE, tile.levels[1] == 0 ? 0 : 1, angle, tile.angle);
        tile.step = step;
        tile.angle = angle;
        codePredictor(tile);
    }

    private void codeLevels(Tile tile) {
        int loudness = mainLevel == 0 ? 0 : mainLevel <= Tile.FIRST_CODED_LEVEL + 1 ? 1 : 2;
        int main = change(Field.MAIN_LEVEL, 3 * bandContext(tile.band) + loudness, mainLevel, tile.levels[0]);
        if (tile.band == 0) {
            sideLevel = symbols.code(Field.SIDE_LEVEL, 0, tile.levels[1]);
        } else if (main == 0 || sideLevel == 0) {
            sideLevel = symbols.code(Field.SIDE_LEVEL, main == 0 ? 1 : 2, tile.levels[1]);
        } else {
            sideLevel = change(
                    Field.SIDE_LEVEL, 3, Math.max(0, sideLevel + main - mainLevel) % Tile.LEVELS, tile.levels[1]);
        }
        mainLevel = main;
        tile.levels[0] = mainLevel;
        tile.levels[1] = sideLevel;
    }

    private void codePredictor(Tile tile) {
        Predictor predictor = tile.predictor;
        int context = 2 * bandContext(tile.band) + (tile.hasValues(0) ? 1 : 0);
        predictor.order = symbols.code(Field.ORDER, context, predictor.order);
        for (int stage = 0; stage < predictor.order; stage++) {
            predictor.choices[stage] =
                    symbols.code(reflectionField(stage), reflectionContext(tile.band, stage), predictor.choices[stage]);
        }
    }

    private int change(Field field, int context, int guess, int value) {
        return symbols.change(field, context, field.symbols, guess, value);
    }

    private static int bandContext(int band) {
        return Math.min(band, LAST_BAND_CONTEXT);
    }

    private static Field reflectionField(int stage) {
        return stage < Predictor.FINE_STAGES ? Field.FINE_REFLECTION : Field.COARSE_REFLECTION;
    }

    private static int reflectionContext(int band, int stage) {
        return stage < Predictor.FINE_STAGES
                ? 2 * Math.min(band, 5) + stage
                : 4 * Math.min(band, 1) + Math.min(stage - Predictor.FINE_STAGES, 3);
    }
}
