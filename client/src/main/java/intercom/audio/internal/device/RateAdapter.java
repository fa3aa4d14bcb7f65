package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.Resampler;
import intercom.audio.Sound;
import intercom.audio.SoundRing;
import intercom.audio.SoundStage;
import java.util.Arrays;

/** Lets a card at another rate than 48 kHz drive a stage, in blocks of the card's choosing. */
public final class RateAdapter implements SoundStage {
    private final Direction direction;
    private final int cardRate;
    private final SoundStage stage;
    private final Resampler resampler;
    private final short[] block = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final short[] converted;
    private final SoundRing ready;

    public RateAdapter(Direction direction, int cardRate, SoundStage stage) {
        this.direction = direction;
        this.cardRate = cardRate;
        this.stage = stage;
        resampler = direction == Direction.INPUT
                ? new Resampler(cardRate, Sound.RATE)
                : new Resampler(Sound.RATE, cardRate);
        int mostFrames = resampler.maxOutputFrames(Sound.MAX_BLOCK_FRAMES);
        converted = new short[2 * mostFrames];
        ready = new SoundRing(mostFrames + Sound.MAX_BLOCK_FRAMES);
    }

    public double delayMs() {
        return resampler.delayFrames() * 1000.0 / (direction == Direction.INPUT ? cardRate : Sound.RATE);
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        if (direction == Direction.INPUT) {
            ready.write(converted, resampler.process(sound, frames, converted));
            while (ready.frames() > 0) {
                stage.process(block, ready.read(block, Sound.MAX_BLOCK_FRAMES), nowNanos);
            }
            return;
        }
        while (ready.frames() < frames) {
            int wanted = Math.min(
                    Sound.MAX_BLOCK_FRAMES, ((frames - ready.frames()) * Sound.RATE + cardRate - 1) / cardRate);
            Arrays.fill(block, 0, 2 * wanted, (short) 0);
            stage.process(block, wanted, nowNanos);
            ready.write(converted, resampler.process(block, wanted, converted));
        }
        ready.read(sound, frames);
    }
}
