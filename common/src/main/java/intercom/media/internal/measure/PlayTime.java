package intercom.media.internal.measure;

import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;

/**
 * Counts played time, and how much of it lacked the peer's sound. Belongs to the play thread.
 *
 * <p>A gap shows in the live figures at once. It enters the totals when sound returns, or when nothing at all has come
 * for so long that it is no hang-up. A peer that reports but sends no sound is holding it back, which is no gap.
 */
public final class PlayTime {
    /** The news of a hang-up goes by way of the server, and comes well within this of the last sound. */
    private static final int OUTAGE_FRAMES = Time.frames(1000);

    /** They span 400 ms, which holds nine packets of even the longest chunks. */
    private static final int REPORTS_OF_WITHHOLDING = 5;

    private final Counters counters;
    private long wireBytes;
    private long lastPosition;

    /** Since there was last a packet or sound to play, and those of them that no figure holds yet. */
    private long unheardFrames;

    private long uncountedFrames;

    /** What the live figures hold and the totals do not yet. */
    private long unsettledFrames;

    private long unsettledConcealedFrames;
    private long withheldFrames;

    public PlayTime(Counters counters) {
        this.counters = counters;
    }

    /** The peer's sound or its pause was played, from {@code position} in its timeline. */
    public void onSound(long position, int frames, int concealedFrames) {
        // A peer's timeline stands still while it holds back. If it went on, the link passed only the small packets.
        long lostFrames = Math.min(withheldFrames, Math.max(0, position - lastPosition));
        count(frames + lostFrames, concealedFrames + lostFrames);
        settle();
        lastPosition = position + frames;
        withheldFrames = 0;
        unheardFrames = 0;
        uncountedFrames = 0;
    }

    /** The sound broke off without notice, and the guess was played. */
    public void onDry(int frames, int concealedFrames) {
        if (counters.get(Count.REPORTS_SINCE_SOUND) >= REPORTS_OF_WITHHOLDING) {
            withheldFrames += unsettledConcealedFrames + (unheardFrames > OUTAGE_FRAMES ? 0 : frames);
            unsettledFrames = 0;
            unsettledConcealedFrames = 0;
            onIdle(frames);
            return;
        }
        count(frames, concealedFrames);
        if (isOutageAfter(frames)) {
            settle();
        }
    }

    /** Nothing was played, and nothing need have been: the peer has not begun, or was last known to pause. */
    public void onIdle(int frames) {
        boolean outage = isOutageAfter(frames);
        uncountedFrames += frames;
        if (outage) {
            count(uncountedFrames, uncountedFrames);
            settle();
            uncountedFrames = 0;
        }
    }

    private boolean isOutageAfter(int frames) {
        unheardFrames += frames;
        return unheardFrames > OUTAGE_FRAMES;
    }

    /** Call before each block. */
    public void noteArrivals() {
        long bytes = counters.get(Count.RECEIVED_WIRE_BYTES);
        if (bytes == wireBytes) {
            return;
        }
        if (wireBytes == 0) {
            // A long wait for the first packet turns out to be a slow start or a long path, which loses no sound.
            counters.set(Count.SETTLED_PLAYED_FRAMES, 0);
            counters.set(Count.SETTLED_CONCEALED_FRAMES, 0);
        }
        wireBytes = bytes;
        unheardFrames = 0;
        uncountedFrames = 0;
    }

    private void count(long frames, long concealedFrames) {
        counters.add(Count.PLAYED_FRAMES, frames);
        counters.add(Count.CONCEALED_FRAMES, concealedFrames);
        unsettledFrames += frames;
        unsettledConcealedFrames += concealedFrames;
    }

    private void settle() {
        counters.add(Count.SETTLED_PLAYED_FRAMES, unsettledFrames);
        counters.add(Count.SETTLED_CONCEALED_FRAMES, unsettledConcealedFrames);
        unsettledFrames = 0;
        unsettledConcealedFrames = 0;
    }
}
