package intercom.codec.internal.hearing;

import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Noise;
import intercom.codec.internal.perceptual.PredictedTile;
import intercom.codec.internal.perceptual.Rotation;
import intercom.codec.internal.perceptual.TiledPayload;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** Rebuilds coefficients from hearing payloads. It needs no model of hearing: the payload names every step. */
public final class HearingDecoder implements CoefficientDecoder {
    private final TiledPayload<?> body;
    private final BandHistory[] histories;
    private final Recovery[] recoveries;
    private final Noise noise = new Noise();
    private boolean resumed;

    public HearingDecoder(Bands bands) {
        this(bands, new HearingPayload(bands));
    }

    /** For any format that is made of tiles. */
    public HearingDecoder(Bands bands, TiledPayload<?> body) {
        this.body = body;
        int mostOrder = body.tiles[0].predictor.choices.length;
        histories = new BandHistory[bands.count()];
        Arrays.setAll(histories, band -> new BandHistory(mostOrder, bands.size(band)));
        recoveries = new Recovery[bands.count()];
        Arrays.setAll(recoveries, band -> new Recovery(mostOrder, bands.size(band), bands.coefficients()));
    }

    @Override
    public boolean decode(byte[] payload, int offset, int end, float[] left, float[] right) {
        if (!body.read(payload, offset, end)) {
            return false;
        }
        // The restart was lost, or the sender has joined a stream that it shares.
        if (resumed && !body.restarts) {
            concealed(left, right);
        }
        resumed = false;
        if (body.restarts) {
            for (BandHistory history : histories) {
                history.clear();
            }
        }
        for (PredictedTile tile : body.tiles) {
            BandHistory history = histories[tile.band];
            if (tile.isSilent()) {
                Arrays.fill(left, tile.start, tile.end(), 0);
                Arrays.fill(right, tile.start, tile.end(), 0);
                history.clear();
            } else {
                rebuild(tile, history, left, right);
            }
        }
        return true;
    }

    @Override
    public int bandBits(int band) {
        return body.bandBits(band);
    }

    @Override
    public void resumed() {
        resumed = true;
    }

    /** The guess is the best there is of the past that the next payload's predictors build on. */
    @Override
    public void concealed(float[] left, float[] right) {
        for (PredictedTile tile : body.tiles) {
            BandHistory history = histories[tile.band];
            history.turnTo(Rotation.LEFT_RIGHT);
            System.arraycopy(left, tile.start, history.main, BandHistory.NOW, tile.size);
            System.arraycopy(right, tile.start, history.side, BandHistory.NOW, tile.size);
            history.advance(tile.size);
            recoveries[tile.band].pastWasGuessed();
        }
    }

    private void rebuild(PredictedTile tile, BandHistory history, float[] left, float[] right) {
        history.turnTo(tile.angle);
        tile.excite(0, body.values[0], noise, history.main);
        tile.excite(1, body.values[1], noise, history.side);
        tile.beforePrediction(history);
        recoveries[tile.band].predict(tile, history);
        tile.afterPrediction(history);
        System.arraycopy(history.main, BandHistory.NOW, left, tile.start, tile.size);
        System.arraycopy(history.side, BandHistory.NOW, right, tile.start, tile.size);
        Rotation.turn(-tile.angle, left, right, tile.start, tile.end());
        history.advance(tile.size);
    }
}
