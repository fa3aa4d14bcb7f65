package intercom.audio.internal.echo;

import static intercom.audio.internal.echo.EchoPath.DIRECT_AGE;
import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.BLOCKS_PER_SECOND;

import intercom.audio.internal.spectrum.MidSideSound;
import intercom.audio.internal.spectrum.Spectrum;
import java.util.Arrays;

/**
 * Subtracts the loudspeakers' echo from the microphone, frame for frame and with no delay. Until it has found an echo it
 * changes nothing.
 */
public final class EchoCanceller {
    /** The direct sound lies within this many frames of where the search put it. */
    private static final int DIRECT_MARGIN = BLOCK;

    /** How far a change of the echo's loudness is followed at once. */
    private static final float FOLLOW = 0.7f;

    private final PlayedHistory history = new PlayedHistory();
    private final PlayedSpectra spectra = new PlayedSpectra(history);
    private final EchoChannel[] channels = {new EchoChannel(spectra, true), new EchoChannel(spectra, false)};
    private final EchoSearch search = new EchoSearch(history);
    private final EchoSearch.Progress progress = new EchoSearch.Progress();
    private final Mismatch mismatch = new Mismatch();
    private final ClockDrift drift = new ClockDrift();
    private final PathChange change = new PathChange();
    private final Spectrum windowed = new Spectrum();
    private long block;
    private int filled;

    /** How many of the block's frames were predicted from sound that had been played by then. */
    private int predictedFrames;

    /** The place in the history of the youngest played sound that is used, less the microphone's own place. */
    private double lead;

    private boolean active;
    private float changed;
    private int blocksLearnt;

    /** Takes what the loudspeakers were given, no later than its echo is heard. */
    public void played(short[] sound, int frames) {
        history.add(sound, frames);
    }

    public int framesToEndOfBlock() {
        return BLOCK - filled % BLOCK;
    }

    /** Works in place, on at most {@link #framesToEndOfBlock} frames. Returns whether that ended the block. */
    public boolean subtract(float[][] midSide, int from, int frames) {
        if (filled == BLOCK) {
            beginBlock();
        }
        if (filled + frames > predictedFrames) {
            predict();
        }
        for (int c = 0; c < channels.length; c++) {
            channels[c].subtract(midSide[c], from, frames, filled);
        }
        filled += frames;
        if (filled == BLOCK) {
            endBlock();
        }
        return filled == BLOCK;
    }

    /** Whether the microphone is known to hear the loudspeakers. */
    public boolean hasEcho() {
        return search.hasEcho();
    }

    /** Whether the last block can have held any echo. */
    public boolean isActive() {
        return active;
    }

    /** Whether the loudspeakers have played for a while, and the microphone has heard none of it. */
    public boolean hearsNoEcho() {
        return search.hearsNoEcho();
    }

    /** The last two blocks of the microphone's mid (0) or side (1), tilted towards the treble. */
    public float[] heard(int channel) {
        return channels[channel].heard;
    }

    /** As {@link #heard}, after the subtraction. */
    public float[] error(int channel) {
        return channels[channel].error;
    }

    /** The power in each bin by which the last block's prediction may have been wrong. */
    public float[] doubt(int channel) {
        return channels[channel].doubt;
    }

    /** Gives the power in each bin of the tilted sound whose direct echo is arriving, and will for the next block. */
    public void causePower(float[] power) {
        Arrays.fill(power, 0);
        for (int c = 0; c < channels.length; c++) {
            PlayedSpectra.Slice slice = spectra.slice(c, DIRECT_AGE - 1);
            if (active && !slice.silent) {
                windowed.setToHann(slice.spectrum, BINS);
                for (int k = 0; k < BINS; k++) {
                    power[k] += windowed.power(k);
                }
            }
        }
    }

    /** The mean square of what the subtraction left of the last block, not tilted. */
    public float leftPower() {
        return (channels[0].leftEnergy + channels[1].leftEnergy) / BLOCK;
    }

    /** Of the echo predicted in the last block, with full scale at 1. */
    public float echoPeak() {
        return channels[0].echoPeak + channels[1].echoPeak;
    }

    /** From 0 to 1: how much the echo has lately differed from what was learnt. */
    public float change() {
        return changed;
    }

    /** From 0 to 1: how long the present room has been learnt. */
    public float experience() {
        return blocksLearnt / (float) (blocksLearnt + BLOCKS_PER_SECOND);
    }

    private void beginBlock() {
        for (EchoChannel channel : channels) {
            channel.nextBlock();
        }
        block++;
        filled = 0;
        predictedFrames = 0;
        spectra.advanceTo(end());
    }

    private double end() {
        return (block + 1) * BLOCK + lead;
    }

    private void predict() {
        predictedFrames = BLOCK;
        if (search.hasEcho()) {
            spectra.refresh();
            double firstCause = block * BLOCK + lead - DIRECT_AGE * BLOCK + DIRECT_MARGIN;
            predictedFrames = (int) Math.min(BLOCK, history.frames() - firstCause);
        }
        active = search.hasEcho() && !spectra.isSilent();
        for (int c = 0; c < channels.length; c++) {
            // A mono microphone has no side, and a muted one has no echo.
            channels[c].predict(
                    active && channels[c].heardPower > 1e-10f + MidSideSound.NEGLIGIBLE * channels[1 - c].heardPower);
        }
    }

    private void endBlock() {
        mismatch.clear();
        for (EchoChannel channel : channels) {
            channel.learn(mismatch);
        }
        if (active) {
            followChange();
        }
        if (search.hasEcho()) {
            lead += drift.step(mismatch);
            if (predictedFrames < -BLOCK) {
                // The echo's supposed cause has yet to be played, so the loudspeaker has stalled and the delay is
                // another.
                search.echoChanged(1);
            }
        }
        progress.offset = Math.round(lead / BLOCK) - DIRECT_AGE;
        progress.keptShare = (channels[0].errorPower + channels[1].errorPower) / heardPower();
        progress.predictsNothing = change.predictsNothing();
        if (search.hear(block, channels[0].heard, channels[1].heard, progress)) {
            startAt(search.offset());
        }
    }

    private void followChange() {
        blocksLearnt = Math.min(1000 * BLOCKS_PER_SECOND, blocksLearnt + 1);
        float louder = change.judge(mismatch);
        float share = Math.min(1, louder > 0 ? louder * louder : -louder);
        changed = Math.max(share, 0.99f * changed + 1e-9f);
        if (louder != 0) {
            for (EchoChannel channel : channels) {
                channel.revise(1.5f * share, Math.max(0.3f, Math.min(2, 1 + FOLLOW * louder)));
            }
            search.echoChanged(share);
        }
    }

    private void startAt(long offset) {
        lead = (offset + DIRECT_AGE) * (double) BLOCK;
        spectra.moveTo(end());
        drift.restart();
        blocksLearnt = 0;
        float playedPower = 0;
        for (int age = 40; age >= 0; age--) {
            float power = history.energy((block + offset + 1 - age) * (double) BLOCK) / 3;
            playedPower += EchoChannel.POWER_SMOOTHING * (power - playedPower);
        }
        for (EchoChannel channel : channels) {
            channel.reset(Math.min(1000, search.echoShare() * heardPower() / (playedPower + 1e-12f)));
        }
    }

    private float heardPower() {
        return channels[0].heardPower + channels[1].heardPower;
    }
}
