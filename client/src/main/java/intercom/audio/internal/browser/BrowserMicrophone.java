package intercom.audio.internal.browser;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.internal.device.ClockPort;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.OpenPort;
import intercom.signal.TokenBucket;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Passes a page's sound on as it comes, since the peer's jitter buffer can cover its unevenness as well as a second
 * buffer here. In a stall silence stands in, and the sound that it stood in for is dropped when that arrives.
 */
final class BrowserMicrophone implements OpenPort {
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** The silence lags by about a packet, or the first fresh one would count as stale. */
    private static final long LAG_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** Stale sound that does not catch up within this is no backlog: the page's clock has lost time. */
    private static final long CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final int PROGRESS_FRAMES = Sound.RATE / 25;
    private static final int LONGEST_GAP_FRAMES = Sound.RATE;

    private final BrowserCard card;
    private final SoundStage stage;
    private final SoundStage counted = this::pass;
    private final ClockPort standIn = new ClockPort(Direction.INPUT);
    private final short[] silence = Sound.newBlock();

    /** A page gets no more of the encoder than real time takes. */
    private final TokenBucket allowance;

    private volatile boolean standingIn;
    private boolean begun;
    private boolean closed;
    private long next;
    private long passedNanos;
    private long leastBehind = Long.MAX_VALUE;
    private long progressNanos;

    BrowserMicrophone(BrowserCard card, SoundStage stage, long nowNanos) {
        this.card = card;
        this.stage = stage;
        passedNanos = nowNanos;
        allowance = new TokenBucket(2 * Sound.RATE, 1.1 * Sound.RATE, nowNanos);
    }

    /** {@code position} counts the page's frames. It may change {@code sound}. */
    synchronized void receive(long position, short[] sound, int frames, long nowNanos) {
        long behind = next - position;
        if (closed || (begun && behind >= frames && isCatchingUp(behind, nowNanos))) {
            return;
        } else if (!begun || behind >= frames || behind < -LONGEST_GAP_FRAMES) {
            next = position;
            behind = 0;
        }
        if (allowance.take((int) (frames - behind), nowNanos)) {
            standingIn = true;
            while (next < position) {
                Arrays.fill(silence, (short) 0);
                pass(silence, (int) Math.min(position - next, Sound.MAX_BLOCK_FRAMES), nowNanos);
            }
            standingIn = false;
            int stale = (int) (next - position);
            System.arraycopy(sound, 2 * stale, sound, 0, 2 * (frames - stale));
            pass(sound, frames - stale, nowNanos);
            begun = true;
            passedNanos = nowNanos;
            leastBehind = Long.MAX_VALUE;
        }
    }

    boolean isStandingIn() {
        return standingIn;
    }

    @Override
    public synchronized long move(SoundStage same, long nowNanos) {
        if (!standingIn) {
            long waitNanos = passedNanos + GRACE_NANOS - nowNanos;
            if (waitNanos > 0) {
                return waitNanos;
            }
            standingIn = true;
            standIn.startAt(passedNanos + LAG_NANOS);
        }
        return standIn.move(counted, nowNanos);
    }

    private boolean isCatchingUp(long behind, long nowNanos) {
        if (behind < leastBehind - PROGRESS_FRAMES) {
            leastBehind = behind;
            progressNanos = nowNanos;
        }
        return nowNanos - progressNanos < CATCH_UP_NANOS;
    }

    private void pass(short[] sound, int frames, long nowNanos) {
        next += frames;
        stage.process(sound, frames, nowNanos);
    }

    @Override
    public double delayMs() {
        return card.report().captureMs();
    }

    @Override
    public Health health(long nowNanos) {
        return card.health(Direction.INPUT);
    }

    @Override
    public boolean takeDropout() {
        return false;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        card.release(this);
    }
}
