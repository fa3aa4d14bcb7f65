package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import java.io.IOException;
import java.util.Optional;

/** Lets a card's own thread drive the stage. The pump only watches, and stands in while the card is silent. */
public final class CallbackPort implements OpenPort {
    /** Longer than the periods of wireless headsets, and short enough that the peer does not give us up. */
    private static final long GRACE_NANOS = 100_000_000;

    /** Reopening leaves a gap about as long. */
    private static final long MOST_BACKLOG_NANOS = 15_000_000;

    private final SoundStage stage;
    private final Vitals vitals = new Vitals(Sound.RATE, System.nanoTime());
    private final ClockPort standIn;
    private final Card card;
    private long seenMovedNanos;
    private boolean suspected;
    private boolean standingIn;
    private volatile boolean closed;

    public CallbackPort(Direction direction, SoundStage stage, Card.Starter starter) throws IOException {
        this.stage = stage;
        standIn = new ClockPort(direction);
        card = starter.start(this::process);
    }

    private void process(short[] sound, int frames, long nowNanos) {
        if (!closed) {
            vitals.moved(frames, nowNanos);
            stage.process(sound, frames, nowNanos);
        }
    }

    /** It takes two looks, because after a pause of the whole program the card has its sound ready too. */
    @Override
    public long move(SoundStage same, long nowNanos) {
        long movedNanos = vitals.lastMovedNanos();
        if (movedNanos != seenMovedNanos) {
            seenMovedNanos = movedNanos;
            suspected = false;
            standingIn = false;
        }
        if (!suspected) {
            suspected = true;
            return GRACE_NANOS;
        }
        if (!standingIn) {
            standingIn = true;
            standIn.startAt(nowNanos);
        }
        return standIn.move(same, nowNanos);
    }

    @Override
    public double delayMs() {
        return card.delayMs();
    }

    @Override
    public Health health(long nowNanos) {
        if (card.isPaused()) {
            vitals.allowRestart(nowNanos);
        }
        Health health = vitals.hangs(nowNanos) ? Health.LOST : card.health();
        boolean behind = card.keepsBacklog() && vitals.behindNanos() > MOST_BACKLOG_NANOS;
        return health == Health.RUNNING && behind ? Health.STALE : health;
    }

    @Override
    public boolean takeDropout() {
        boolean underrun = card.takeUnderrun() && !vitals.isExcused();
        return vitals.takeDropout() || underrun;
    }

    @Override
    public Optional<String> movedTo() {
        return card.movedTo();
    }

    @Override
    public void close() {
        closed = true;
        card.close();
    }
}
