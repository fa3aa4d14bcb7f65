package intercom.codec.internal.perceptual;

import intercom.wavelet.Bands;

/**
 * How closely the encoder studies a band. The ear resolves the most at low frequencies, and tones live there.
 *
 * @param window the samples in the band's spectrum, a power of two
 * @param cells the parts into which that spectrum is cut
 * @param fillsWithNoise whether noise stands in when the band gets no values; above hearing it would serve nobody
 */
public record BandDetail(int predictorOrder, int shapingOrder, int window, int cells, boolean fillsWithNoise) {
    /** For a tile of the band. */
    public static BandDetail of(Bands bands, PredictedTile tile, int sampleRate) {
        return mostFrom(bands.lowHz(tile.band, sampleRate)).fitted(bands, tile);
    }

    /** Scales what suits a band an eighth of the spectrum wide to a tile of any band. */
    public BandDetail fitted(Bands bands, PredictedTile tile) {
        int samples = Math.max(tile.size, window * 8 * bands.size(tile.band) / bands.coefficients());
        int length = Math.max(4, Integer.highestOneBit(2 * samples - 1));
        int parts = Math.min(cells, length / 2);
        return new BandDetail(
                Math.min(predictorOrder, tile.size), Math.min(shapingOrder, parts / 2), length, parts, fillsWithNoise);
    }

    /** For a band that starts at this frequency and is an eighth of the spectrum wide. */
    private static BandDetail mostFrom(double hz) {
        if (hz < 2_500) {
            return new BandDetail(12, 8, 64, 32, true);
        } else if (hz < 5_000) {
            return new BandDetail(6, 4, 32, 8, true);
        } else if (hz < 11_000) {
            return new BandDetail(3, 2, 32, 4, true);
        } else if (hz < 16_000) {
            return new BandDetail(2, 2, 32, 4, true);
        }
        return new BandDetail(0, 0, 32, 1, hz < Ear.HIGHEST_HZ);
    }
}
