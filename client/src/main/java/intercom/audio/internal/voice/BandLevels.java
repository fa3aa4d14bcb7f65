package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.echo.EchoCanceller;
import intercom.audio.internal.spectrum.Fft;
import intercom.audio.internal.spectrum.MidSideSound;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/**
 * What the {@link GainNetwork} is told about each block: a few numbers for each band, and two for the whole. Mid and side
 * are summed as powers. The network was trained on exactly these, so a change here needs new weights.
 */
final class BandLevels {
    /** The error now and lately, its noise floor, the microphone, the echo, its doubt, its cause, and its part in the error. */
    static final int PER_BAND = 8;

    static final int COUNT = GainBands.COUNT * PER_BAND + 2;

    /** The window rises slowly and falls quickly, so that the newest sound counts. */
    private static final int FALL_FRAMES = 96;

    private static final float[] WINDOW = new float[SIZE];

    /** About the rounding noise of 16 bits. */
    private static final float LEAST_POWER = 3e-8f;

    private static final float QUICK_SMOOTHING = 0.3f;
    private static final float SMOOTHING = 0.12f;

    /** 5 dB a second. */
    private static final float FLOOR_RISE = 1.006f;

    static {
        for (int i = 0; i < SIZE; i++) {
            double rise = StrictMath.sin(Math.PI / 2 * (i + 0.5) / (SIZE - FALL_FRAMES));
            double fall = StrictMath.sin(Math.PI / 2 * (SIZE - i - 0.5) / FALL_FRAMES);
            WINDOW[i] = (float) Math.pow(i < SIZE - FALL_FRAMES ? rise : fall, 2);
        }
    }

    /** Band by band, then those of the whole. */
    final float[] values = new float[COUNT];

    private final Fft fft = new Fft();
    private final float[] windowed = new float[SIZE];
    private final Spectrum heard = new Spectrum();
    private final Spectrum error = new Spectrum();
    private final float[] errorBins = new float[BINS];
    private final float[] heardBins = new float[BINS];
    private final float[] echoBins = new float[BINS];
    private final float[] otherBins = new float[BINS];
    private final float[] errorPower = new float[GainBands.COUNT];
    private final float[] heardPower = new float[GainBands.COUNT];
    private final float[] echoPower = new float[GainBands.COUNT];
    private final float[] doubt = new float[GainBands.COUNT];
    private final float[] cause = new float[GainBands.COUNT];
    private final float[] recentError = new float[GainBands.COUNT];
    private final float[] smoothError = new float[GainBands.COUNT];
    private final float[] smoothEcho = new float[GainBands.COUNT];
    private final float[] smoothShared = new float[GainBands.COUNT];
    private final float[] floor = new float[GainBands.COUNT];

    /** The floor as it last was with no echo over it, which cannot be the echo's own remains. */
    private final float[] noise = new float[GainBands.COUNT];

    private int blocks;

    void measure(EchoCanceller canceller) {
        measureMicrophone(canceller);
        measureLoudspeaker(canceller);
        blocks = Math.min(blocks + 1, Spectrum.BLOCKS_PER_SECOND);
        for (int band = 0; band < GainBands.COUNT; band++) {
            recentError[band] += QUICK_SMOOTHING * (errorPower[band] + LEAST_POWER - recentError[band]);
            smoothError[band] += SMOOTHING * (errorPower[band] + LEAST_POWER - smoothError[band]);
            smoothEcho[band] += SMOOTHING * (echoPower[band] + LEAST_POWER - smoothEcho[band]);
            float shared = (heardPower[band] - errorPower[band] - echoPower[band]) / 2;
            smoothShared[band] += SMOOTHING * (shared + LEAST_POWER / 1000 - smoothShared[band]);
            boolean settled = blocks > 2 / SMOOTHING;
            floor[band] = settled && floor[band] < smoothError[band] ? FLOOR_RISE * floor[band] : smoothError[band];
            boolean plain = settled && smoothEcho[band] < smoothError[band];
            noise[band] = plain || floor[band] < noise[band] ? floor[band] : noise[band];
            int at = band * PER_BAND;
            values[at] = level(errorPower[band]);
            values[at + 1] = level(recentError[band]);
            values[at + 2] = level(floor[band]);
            values[at + 3] = level(heardPower[band]);
            values[at + 4] = level(echoPower[band]);
            values[at + 5] = level(doubt[band]);
            values[at + 6] = level(cause[band]);
            values[at + 7] = smoothShared[band] / (float) Math.sqrt(smoothError[band] * smoothEcho[band]);
        }
        values[COUNT - 2] = canceller.change();
        values[COUNT - 1] = canceller.experience();
    }

    /** The power of the error, tilted as all these are. */
    float errorPower() {
        return sum(errorPower);
    }

    /** What these gains would leave of it. */
    float errorPower(float[] gains) {
        float kept = 0;
        for (int band = 0; band < GainBands.COUNT; band++) {
            kept += gains[band] * gains[band] * errorPower[band];
        }
        return kept;
    }

    float heardPower() {
        return sum(heardPower);
    }

    float noisePower() {
        return sum(noise);
    }

    float echoPower() {
        return sum(echoPower);
    }

    /** How much of a band's error is the room's steady noise. */
    float noiseShare(int band) {
        return noise[band] / recentError[band];
    }

    private static float sum(float[] powers) {
        float sum = LEAST_POWER;
        for (float power : powers) {
            sum += power;
        }
        return sum;
    }

    /** In steps of 24 dB, with ordinary sound near 0. */
    private static float level(float power) {
        return QuickMath.log2(power + LEAST_POWER) / 8 + 1.5f;
    }

    private void measureMicrophone(EchoCanceller canceller) {
        Arrays.fill(errorBins, 0);
        Arrays.fill(heardBins, 0);
        Arrays.fill(echoBins, 0);
        for (int channel = 0; channel < 2; channel++) {
            if (!MidSideSound.isSilent(canceller.heard(channel)) || !MidSideSound.isSilent(canceller.error(channel))) {
                analyse(canceller.heard(channel), heard);
                if (canceller.isActive()) {
                    analyse(canceller.error(channel), error);
                }
                addPowers(canceller.isActive() ? error : heard);
            }
        }
        GainBands.gather(errorBins, errorPower);
        GainBands.gather(heardBins, heardPower);
        GainBands.gather(echoBins, echoPower);
    }

    private void analyse(float[] sound, Spectrum out) {
        float[] shaped = windowed;
        float[] window = WINDOW;
        for (int i = 0; i < SIZE; i++) {
            shaped[i] = sound[i] * window[i];
        }
        fft.forward(shaped, out);
    }

    private void addPowers(Spectrum left) {
        for (int k = 0; k < BINS; k++) {
            float re = heard.re[k] - left.re[k];
            float im = heard.im[k] - left.im[k];
            errorBins[k] += left.power(k);
            heardBins[k] += heard.power(k);
            echoBins[k] += re * re + im * im;
        }
    }

    private void measureLoudspeaker(EchoCanceller canceller) {
        float[] bins = otherBins;
        float[] mid = canceller.doubt(0);
        float[] side = canceller.doubt(1);
        for (int k = 0; k < BINS; k++) {
            bins[k] = mid[k] + side[k];
        }
        GainBands.gather(bins, doubt);
        canceller.causePower(bins);
        GainBands.gather(bins, cause);
    }
}
