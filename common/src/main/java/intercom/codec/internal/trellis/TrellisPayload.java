package intercom.codec.internal.trellis;

import intercom.codec.PayloadFormat;
import intercom.codec.internal.perceptual.Symbols;
import intercom.codec.internal.perceptual.TiledPayload;
import intercom.wavelet.Bands;

/** The body of a payload of the trellis coder. */
public final class TrellisPayload extends TiledPayload<TrellisTile> {
    final TrellisOdds odds;

    private final int bandCount;
    private final Symbols<TrellisField> written;
    private final TrellisSyntax writer;
    private final TrellisSyntax reader;
    private final ValueOdds valueOdds;
    private final Tone.Numbers toneReader = (unknown, count) -> in.uniform(count);
    private final Tone.Numbers toneWriter = (number, count) -> {
        out.uniform(number, count);
        return number;
    };
    private boolean hasTones;

    public TrellisPayload(Bands bands, PayloadFormat format) {
        super(bands, TrellisTile.cover(bands, format));
        bandCount = bands.count();
        odds = TrellisOdds.of(format);
        written = (field, context, symbol) -> odds.tables(field)[context].write(symbol, out);
        writer = new TrellisSyntax(written);
        reader = new TrellisSyntax((field, context, unknown) -> odds.tables(field)[context].read(in));
        valueOdds = new ValueOdds(odds);
    }

    /** Has the backward predictors learn from the chunk that they have heard. */
    void learn(boolean astray) {
        for (int band = 0; band < bandCount; band++) {
            tiles[band].backward.learn(astray);
        }
    }

    @Override
    protected void writeTile(TrellisTile tile) {
        if (tile.start == 0) {
            hasTones = false;
            for (TrellisTile each : tiles) {
                hasTones |= each.tone.present;
            }
            out.rare(hasTones);
        }
        if (hasTones) {
            tile.tone.code(toneWriter);
        }
        writer.code(tile);
    }

    @Override
    protected void readTile(TrellisTile tile) {
        if (tile.start == 0) {
            hasTones = in.rare();
        }
        tile.tone.present = false;
        if (hasTones) {
            tile.tone.code(toneReader);
        }
        reader.code(tile);
    }

    @Override
    protected void writeValues(TrellisTile tile, int channel) {
        valueOdds.write(tile, channel, values[channel], written, out);
    }

    @Override
    protected void readValues(TrellisTile tile, int channel) {
        valueOdds.read(tile, channel, values[channel], in);
    }
}
