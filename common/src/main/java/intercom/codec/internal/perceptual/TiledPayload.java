package intercom.codec.internal.perceptual;

import intercom.codec.Entropy;
import intercom.codec.internal.entropy.EntropyStage;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** The body of a payload of tiles, and its bytes. An empty body is silence. See docs/reference/payloads.md. */
public abstract class TiledPayload<T extends PredictedTile> {
    public final T[] tiles;

    /** Main and side, laid out like the coefficients. Meaningful only where a tile has values. */
    public final int[][] values;

    /** Whether the predictors start from silence rather than from the payload before. */
    public boolean restarts;

    private final EntropyStage general;
    private final int[] bandBits;
    protected final RangeEncoder out = new RangeEncoder();
    protected final RangeDecoder in = new RangeDecoder();

    protected TiledPayload(Bands bands, T[] tiles) {
        this.tiles = tiles;
        general = new EntropyStage(bands);
        values = general.channels;
        bandBits = new int[bands.count()];
    }

    /** Returns the offset after the last byte. */
    public int write(Entropy entropy, byte[] payload, int offset) {
        Arrays.fill(bandBits, 0);
        if (isSilent()) {
            return offset;
        }
        boolean trained = entropy == Entropy.RANGE;
        out.start(payload, offset);
        out.rare(restarts);
        out.rare(!trained);
        for (T tile : tiles) {
            int before = out.bitCount();
            writeTile(tile);
            for (int channel = 0; channel < 2 && trained; channel++) {
                if (tile.hasValues(channel)) {
                    writeValues(tile, channel);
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
    public boolean read(byte[] payload, int offset, int end) {
        Arrays.fill(bandBits, 0);
        if (offset == end) {
            restarts = false;
            for (T tile : tiles) {
                tile.silence();
            }
            return true;
        }
        in.start(payload, offset, end);
        restarts = in.rare();
        boolean trained = !in.rare();
        for (T tile : tiles) {
            int before = in.bitCount();
            readTile(tile);
            for (int channel = 0; channel < 2 && trained; channel++) {
                if (tile.hasValues(channel)) {
                    readValues(tile, channel);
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

    public int bandBits(int band) {
        return bandBits[band];
    }

    protected abstract void writeTile(T tile);

    protected abstract void readTile(T tile);

    protected abstract void writeValues(T tile, int channel);

    protected abstract void readValues(T tile, int channel);

    private boolean isSilent() {
        for (T tile : tiles) {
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
