package intercom.codec.internal.hearing;

import intercom.codec.internal.perceptual.TiledPayload;
import intercom.wavelet.Bands;

/** The body of a payload of the hearing coder. */
final class HearingPayload extends TiledPayload<Tile> {
    private final TileSyntax reader =
            new TileSyntax((field, context, unknown) -> field.table(context).read(in));
    private final TileSyntax writer =
            new TileSyntax((field, context, symbol) -> field.table(context).write(symbol, out));

    HearingPayload(Bands bands) {
        super(bands, Tile.cover(bands));
    }

    @Override
    protected void writeTile(Tile tile) {
        writer.code(tile);
    }

    @Override
    protected void readTile(Tile tile) {
        reader.code(tile);
    }

    @Override
    protected void writeValues(Tile tile, int channel) {
        TileValues.write(tile, channel, values[channel], out);
    }

    @Override
    protected void readValues(Tile tile, int channel) {
        TileValues.read(tile, channel, values[channel], in);
    }
}
