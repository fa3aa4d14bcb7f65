package intercom.audio.internal.browser;

import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.internal.device.ClockPort;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.OpenPort;

/** Plays by the host's clock, so that the call's buffer sees a steady card. The page's own buffer covers the way there. */
final class BrowserLoudspeaker implements OpenPort {
    private static final int BLOCK_FRAMES = 384;

    private final BrowserCard card;
    private final ClockPort clock = new ClockPort(Direction.OUTPUT, () -> BLOCK_FRAMES);
    private long position;

    /** Positions keep time from one opening to the next, so that the page need not learn its buffer anew. */
    BrowserLoudspeaker(BrowserCard card, long position) {
        this.card = card;
        this.position = position;
    }

    @Override
    public long move(SoundStage stage, long nowNanos) {
        return clock.move(
                (sound, frames, atNanos) -> {
                    stage.process(sound, frames, atNanos);
                    card.play(position, sound, frames);
                    position += frames;
                },
                nowNanos);
    }

    @Override
    public double delayMs() {
        return card.report().playbackMs();
    }

    @Override
    public Health health(long nowNanos) {
        return card.health(Direction.OUTPUT);
    }

    @Override
    public boolean takeDropout() {
        return false;
    }

    @Override
    public void close() {}
}
