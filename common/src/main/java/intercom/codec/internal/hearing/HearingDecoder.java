package intercom.codec.internal.hearing;

import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** Rebuilds coefficients from hearing payloads. It needs no model of hearing: the payload names every step. */
public final class HearingDecoder implements CoefficientDecoder {
    /** Noise adds to the error, so it stands in at less than the full amplitude of what was left out. */
    private static final float FILL = 0.7f;

    private static final float[] NOISE_PEAKS = new float[Tile.FIRST_CODED_LEVEL];

    static {
        for (int level = 1; level < Tile.FIRST_CODED_LEVEL; level++) {
            NOISE_PEAKS[level] = FILL * (float) StrictMath.sqrt(3 * StrictMath.pow(2, Tile.levelOctaves(level)));
        }
    }

    private final HearingPayload body;
    private final BandHistory[] histories;
    private final Recovery[] recoveries;
    private int noiseState = 1;

    public HearingDecoder(Bands bands) {
        body = new HearingPayload(bands);
        histories = new BandHistory[bands.count()];
        Arrays.setAll(histories, band -> new BandHistory(bands.size(band)));
        recoveries = new Recovery[bands.count()];
        Arrays.setAll(recoveries, band -> new Recovery(bands.size(band), bands.coefficients()));
    }

    @Override
    public boolean decode(byte[] payload, int offset, int end, float[] left, float[] right) {
        if (!body.read(payload, offset, end)) {
            return false;
        }
        if (body.restarts) {
            for (BandHistory history : histories) {
                history.clear();
            }
        }
        for (Tile tile : body.tiles) {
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

    /** The guess is the best there is of the past that the next payload's predictors build on. */
    @Override
    public void concealed(float[] left, float[] right) {
        for (Tile tile : body.tiles) {
            BandHistory history = histories[tile.band];
            history.turnTo(Rotation.LEFT_RIGHT);
            System.arraycopy(left, tile.start, history.main, BandHistory.NOW, tile.size);
            System.arraycopy(right, tile.start, history.side, BandHistory.NOW, tile.size);
            history.advance(tile.size);
            recoveries[tile.band].pastWasGuessed();
        }
    }

    private void rebuild(Tile tile, BandHistory history, float[] left, float[] right) {
        history.turnTo(tile.angle);
        excite(tile, 0, history.main);
        excite(tile, 1, history.side);
        recoveries[tile.band].predict(tile, history);
        System.arraycopy(history.main, BandHistory.NOW, left, tile.start, tile.size);
        System.arraycopy(history.side, BandHistory.NOW, right, tile.start, tile.size);
        Rotation.turn(-tile.angle, left, right, tile.start, tile.end());
        history.advance(tile.size);
    }

    /** The encoder need not know the noise: prediction is linear, so noise only adds to what the encoder worked out. */
    private void excite(Tile tile, int channel, float[] samples) {
        float step = tile.stepSize();
        if (tile.hasValues(channel)) {
            int[] values = body.values[channel];
            for (int i = 0; i < tile.size; i++) {
                samples[BandHistory.NOW + i] = step * values[tile.start + i];
            }
        } else {
            float peak = step * NOISE_PEAKS[tile.levels[channel]];
            for (int i = 0; i < tile.size; i++) {
                samples[BandHistory.NOW + i] = peak * noise();
            }
        }
    }

    /** Evenly spread from -1 to 1, by a linear congruential generator. */
    private float noise() {
        noiseState = noiseState * 1_664_525 + 1_013_904_223;
        return noiseState * 0x1p-31f;
    }
}
