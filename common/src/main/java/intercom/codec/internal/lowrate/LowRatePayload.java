package intercom.codec.internal.lowrate;

import intercom.codec.internal.perceptual.Symbols;
import intercom.codec.internal.perceptual.TiledPayload;
import intercom.wavelet.Bands;

/** The body of a payload of the low-rate coder. */
public final class LowRatePayload extends TiledPayload<LowRateTile> {
    private final Symbols<LowRateField> written =
            (field, context, symbol) -> field.table(context).write(symbol, out);
    private final LowRateSyntax writer = new LowRateSyntax(written);
    private final LowRateSyntax reader =
            new LowRateSyntax((field, context, unknown) -> field.table(context).read(in));
    private final ValueOdds odds = new ValueOdds();
    private final Tone.Numbers toneReader = (unknown, count) -> in.uniform(count);
    private final Tone.Numbers toneWriter = (number, count) -> {
        out.uniform(number, count);
        return number;
    };
    private boolean hasTones;

    public LowRatePayload(Bands bands) {
        super(bands, LowRateTile.cover(bands));
        LowRateField.load();
    }

    @Override
    protected void writeTile(LowRateTile tile) {
        if (tile.start == 0) {
            hasTones = false;
            for (LowRateTile each : tiles) {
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
    protected void readTile(LowRateTile tile) {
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
    protected void writeValues(LowRateTile tile, int channel) {
        odds.write(tile, channel, values[channel], written, out);
    }

    @Override
    protected void readValues(LowRateTile tile, int channel) {
        odds.read(tile, channel, values[channel], in);
    }
}
