package intercom.codec.internal.hearing;

import intercom.codec.Entropy;
import intercom.codec.internal.entropy.EntropyStage;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** What the body of a hearing payload holds, and its bytes. An empty body is silence. See docs/hearing.md. */
final class HearingPayload {
    final Tile[] tiles;

    /** Main and side, laid out like the coefficients. Meaningful only where a tile has values. */
    final int[][] values;

    /** Whether the predictors start from silence rather than from the payload before. */
    boolean restarts;

    private final EntropyStage general;
    private final int[] bandBits;
    private final RangeEncoder out = new RangeEncoder();
    private final RangeDecoder in = new RangeDecoder();
    private final TileSyntax reader =
            new TileSyntax((field, context, unknown) -> field.table(context).read(in));
    private final TileSyntax writer = new TileSyntax((field, context, symbol) -> {
        field.table(context).write(symbol, out);
        return symbol;
    });

    HearingPayload(Bands bands) {
        tiles = Tile.cover(bands);
        general = new EntropyStage(bands);
        values = general.channels;
        bandBits = new int[bands.count()];
    }

    /** Returns the offset after the last byte. */
    int write(Entropy entropy, byte[] payload, int offset) {
        Arrays.fill(bandBits, 0);
        if (isSilent()) {
            return offset;
        }
        boolean trained = entropy == Entropy.RANGE;
        out.start(payload, offset);
        out.rare(restarts);
        out.rare(!trained);
        for (Tile tile : tiles) {
            int before = out.bitCount();
            writer.code(tile);
            for (int channel = 0; channel < 2 && trained; channel++) {
                if (tile.hasValues(channel)) {
                    TileValues.write(tile, channel, values[channel], out);
                }
            }
            bandBits[tile.band] += out.bitCount() - before;
        }
        if (!trained) {
            general.write(entropy, out);
            addGeneralBits();
        }
        return out.finish();
    }

    /** Returns false if the bytes are malformed. */
    boolean read(byte[] payload, int offset, int end) {
        Arrays.fill(bandBits, 0);
        if (offset == end) {
            for (Tile tile : tiles) {
                tile.silence();
            }
            return true;
        }
        in.start(payload, offset, end);
        restarts = in.rare();
        boolean trained = !in.rare();
        for (Tile tile : tiles) {
            int before = in.bitCount();
            reader.code(tile);
            for (int channel = 0; channel < 2 && trained; channel++) {
                if (tile.hasValues(channel)) {
                    TileValues.read(tile, channel, values[channel], in);
                }
            }
            bandBits[tile.band] += in.bitCount() - before;
        }
        if (!trained) {
            if (!general.read(in)) {
                return false;
            }
            addGeneralBits();
        }
        return in.endsWell();
    }

    int bandBits(int band) {
        return bandBits[band];
    }

    private boolean isSilent() {
        for (Tile tile : tiles) {
            if (!tile.isSilent()) {
                return false;
            }
        }
        return true;
    }

    private void addGeneralBits() {
        for (int band = 0; band < bandBits.length; band++) {
            bandBits[band] += general.bandBits(band);
        }
    }
}
