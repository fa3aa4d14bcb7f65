package intercom.codec.internal.trellis;

import static intercom.codec.internal.perceptual.BandHistory.NOW;

import intercom.codec.PayloadFormat;
import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.hearing.Recovery;
import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Noise;
import intercom.codec.internal.perceptual.Rotation;
import intercom.wavelet.Bands;
import java.util.Arrays;

/**
 * Rebuilds coefficients from payloads of format 3. The filled-in noise goes through the predictors apart from the
 * values, so that a {@link BackwardPredictor} learns from just what the encoder knows.
 */
public final class TrellisDecoder implements CoefficientDecoder {
    private final TrellisPayload body;
    private final BandHistory[] sounds;
    private final BandHistory[] fills;
    private final Recovery[] recoveries;
    private final Noise noise = new Noise();
    private boolean resumed;

    /** Whether a payload has been missed since the last restart, as it may have been before the first. */
    private boolean astray = true;

    public TrellisDecoder(Bands bands) {
        body = new TrellisPayload(bands, PayloadFormat.V3);
        sounds = new BandHistory[bands.count()];
        fills = new BandHistory[bands.count()];
        recoveries = new Recovery[bands.count()];
        for (int band = 0; band < bands.count(); band++) {
            int past = body.tiles[band].pastSamples();
            sounds[band] = new BandHistory(past, bands.size(band));
            fills[band] = new BandHistory(past, bands.size(band));
            recoveries[band] = new Recovery(past, bands.size(band), bands.coefficients());
        }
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
        for (int band = 0; band < sounds.length && body.restarts; band++) {
            sounds[band].clear();
            fills[band].clear();
            recoveries[band].pastIsKnown();
            body.tiles[band].backward.clear();
        }
        for (TrellisTile tile : body.tiles) {
            if (tile.isSilent()) {
                Arrays.fill(left, tile.start, tile.end(), 0);
                Arrays.fill(right, tile.start, tile.end(), 0);
                sounds[tile.band].clear();
                fills[tile.band].clear();
                tile.backward.hearSilence(tile);
            } else {
                rebuild(tile, left, right);
            }
        }
        astray &= !body.restarts;
        // After silence the encoder restarts.
        if (end > offset) {
            body.learn(astray);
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
        for (TrellisTile tile : body.tiles) {
            BandHistory sound = sounds[tile.band];
            sound.turnTo(Rotation.LEFT_RIGHT);
            System.arraycopy(left, tile.start, sound.main, NOW, tile.size);
            System.arraycopy(right, tile.start, sound.side, NOW, tile.size);
            tile.backward.hear(tile, sound);
            sound.advance(tile.size);
            fills[tile.band].clear();
            recoveries[tile.band].pastWasGuessed();
        }
        astray = true;
        body.learn(true);
    }

    private void rebuild(TrellisTile tile, float[] left, float[] right) {
        BandHistory sound = sounds[tile.band];
        BandHistory fill = fills[tile.band];
        sound.turnTo(tile.angle);
        fill.turnTo(tile.angle);
        Arrays.fill(fill.main, NOW, NOW + tile.size, 0);
        Arrays.fill(fill.side, NOW, NOW + tile.size, 0);
        tile.addNoise(0, tile.dequantise(0, body.values[0], sound.main), noise, fill.main);
        tile.addNoise(1, tile.dequantise(1, body.values[1], sound.side), noise, fill.side);
        tile.beforePrediction(sound);
        recoveries[tile.band].predict(tile, sound);
        fill.addPrediction(tile);
        tile.afterPrediction(sound);
        tile.backward.hear(tile, sound);
        for (int i = 0; i < tile.size; i++) {
            left[tile.start + i] = sound.main[NOW + i] + fill.main[NOW + i];
            right[tile.start + i] = sound.side[NOW + i] + fill.side[NOW + i];
        }
        Rotation.turn(-tile.angle, left, right, tile.start, tile.end());
        sound.advance(tile.size);
        fill.advance(tile.size);
    }
}
