package intercom.audio.internal.echo;

import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.spectrum.Fft;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/** The microphone's mid or side: predicts the echo of both played channels in it, subtracts that, and learns. */
final class EchoChannel {
    static final float POWER_SMOOTHING = 0.05f;

    /** The near sound's power is taken from the error's, over a few blocks. */
    private static final float NEAR_SMOOTHING = 0.2f;

    /** Makes up for the half of the error's window that is empty. */
    private static final float STEP = 1.5f;

    /** How much of what a block could teach is believed. Neighbouring blocks and bins repeat one another. */
    private static final float BELIEF = 0.5f;

    /** A bin's share of the rounding noise of 16 bits. */
    private static final float LEAST_POWER = 2e-8f;

    /** The block before this one, then this one so far; tilted. */
    final float[] heard = new float[SIZE];

    /** The same, less the predicted echo. */
    final float[] error = new float[SIZE];

    /** The power by which this block's prediction may be wrong. */
    final float[] doubt = new float[BINS];

    /** Of this block so far, after the subtraction and not tilted. */
    float leftEnergy;

    /** Of the predicted echo in this block so far. */
    float echoPeak;

    /** Of the tilted microphone and error, over the last 100 ms. */
    float heardPower;

    float errorPower;

    private final PlayedSpectra played;
    private final EchoPath[] paths;
    private final Fft fft = new Fft();
    private final Emphasis heardTilt = new Emphasis();
    private final Emphasis errorTilt = new Emphasis();
    private final Emphasis echoTilt = new Emphasis();
    private final float[] predicted = new float[SIZE];
    private final float[] padded = new float[SIZE];
    private final Spectrum echo = new Spectrum();
    private final Spectrum surprise = new Spectrum();
    private final float[] nearPower = new float[BINS];
    private final float[] windowedPower = new float[BINS];
    private final float[] trust = new float[BINS];
    private boolean predicting;

    EchoChannel(PlayedSpectra played, boolean mid) {
        this.played = played;
        paths = new EchoPath[] {new EchoPath(played, 0, mid), new EchoPath(played, 1, false)};
    }

    /** As {@link EchoPath#reset}. */
    void reset(float coupling) {
        for (EchoPath path : paths) {
            path.reset(coupling);
        }
    }

    void predict(boolean wanted) {
        Arrays.fill(doubt, 0);
        predicting = wanted;
        if (!predicting) {
            Arrays.fill(predicted, 0);
            return;
        }
        echo.clear();
        for (EchoPath path : paths) {
            path.predict(echo, doubt);
        }
        fft.inverse(echo, predicted);
    }

    /** Works in place on frames that begin at {@code at} in the present block. */
    void subtract(float[] sound, int from, int frames, int at) {
        for (int i = 0; i < frames; i++) {
            int place = BLOCK + at + i;
            float sample = sound[from + i];
            float expected = echoTilt.undo(predicted[place]);
            echoPeak = expected > echoPeak ? expected : echoPeak;
            // A microphone clips its echo too.
            float left = sample - (expected > 1 ? 1 : expected < -1 ? -1 : expected);
            heard[place] = heardTilt.apply(sample);
            error[place] = errorTilt.apply(left);
            leftEnergy += left * left;
            sound[from + i] = left;
        }
    }

    /** Learns from the whole block, and adds what the error has in common with the prediction to the mismatch. */
    void learn(Mismatch mismatch) {
        heardPower += POWER_SMOOTHING * (power(heard) - heardPower);
        errorPower += POWER_SMOOTHING * (power(error) - errorPower);
        if (!predicting) {
            return;
        }
        System.arraycopy(error, BLOCK, padded, BLOCK, BLOCK);
        fft.forward(padded, surprise);
        System.arraycopy(predicted, BLOCK, padded, BLOCK, BLOCK);
        fft.forward(padded, echo);
        mismatch.add(surprise, echo, doubt, windowedPower);
        for (int k = 0; k < BINS; k++) {
            nearPower[k] += NEAR_SMOOTHING * (surprise.power(k) + LEAST_POWER - nearPower[k]);
            float share = played.ownShare(k) / (doubt[k] + nearPower[k]);
            surprise.re[k] *= STEP * share;
            surprise.im[k] *= STEP * share;
            trust[k] = BELIEF * share;
        }
        for (EchoPath path : paths) {
            path.learn(surprise, trust);
        }
    }

    /** Of the later of two blocks. */
    private static float power(float[] sound) {
        float sum = 1e-12f;
        for (int i = BLOCK; i < SIZE; i++) {
            sum += sound[i] * sound[i];
        }
        return sum;
    }

    /** As {@link EchoPath#revise}. */
    void revise(float changedShare, float gain) {
        for (int i = 0; predicting && i < paths.length; i++) {
            paths[i].revise(changedShare, gain);
        }
    }

    void nextBlock() {
        leftEnergy = 0;
        echoPeak = 0;
        System.arraycopy(heard, BLOCK, heard, 0, BLOCK);
        System.arraycopy(error, BLOCK, error, 0, BLOCK);
    }
}
