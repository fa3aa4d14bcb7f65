package intercom.codec.internal.perceptual;

import intercom.wavelet.Bands;
import java.util.ArrayList;
import java.util.List;

/**
 * One band of both channels for a few milliseconds. A coefficient is its prediction from the ones before it plus an
 * excitation, which each payload format describes in its own way.
 */
public abstract class PredictedTile {
    private static final int MAX_FRAMES = 1024;

    /** Where a tile lies among a chunk's coefficients. */
    public record Place(int band, int start, int size, double framesPerSample) {}

    public final int band;
    public final int start;
    public final int size;
    public final Predictor predictor;

    /** Where the main channel lies. The side channel lies across it. */
    public int angle;

    protected PredictedTile(Place place, Predictor predictor) {
        band = place.band;
        start = place.start;
        size = place.size;
        this.predictor = predictor;
    }

    /** The tiles of a chunk in the order of the payload: every band of the first stretch of time, then of the next. */
    public static List<Place> places(Bands bands) {
        int stretches = Math.max(1, bands.coefficients() / MAX_FRAMES);
        for (int band = 0; band < bands.count(); band++) {
            stretches = Math.min(stretches, bands.size(band));
        }
        List<Place> places = new ArrayList<>();
        for (int stretch = 0; stretch < stretches; stretch++) {
            for (int band = 0; band < bands.count(); band++) {
                int from = bands.size(band) * stretch / stretches;
                int to = bands.size(band) * (stretch + 1) / stretches;
                places.add(new Place(
                        band, bands.start(band) + from, to - from, (double) bands.coefficients() / bands.size(band)));
            }
        }
        return places;
    }

    public final int end() {
        return start + size;
    }

    /** Of the predictor in use, as {@link Predictor#taps}. */
    public float[] taps() {
        return predictor.taps();
    }

    public int order() {
        return predictor.order;
    }

    public abstract boolean hasValues(int channel);

    /** A silent tile has nothing else, and clears its band's past. */
    public abstract boolean isSilent();

    public abstract void silence();

    /** Writes a channel's excitation from {@link BandHistory#NOW} on. */
    public abstract void excite(int channel, int[] values, Noise noise, float[] samples);

    /** May change the past that the tile is predicted from. */
    public void beforePrediction(BandHistory history) {}

    /** Adds whatever of the tile is not predicted. */
    public void afterPrediction(BandHistory history) {}
}
