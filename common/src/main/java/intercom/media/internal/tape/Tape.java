package intercom.media.internal.tape;

import intercom.media.internal.timeline.RecentSound;
import java.util.Arrays;

/**
 * The peer's decoded sound, addressed by the frame at which the peer captured it. Reading past its end gives a guess
 * at how the sound goes on, which stays open to being replaced by the real thing.
 */
public final class Tape {
    /** How far back from the end there is sound to read: more than the longest buffer, in a ring of a power of two. */
    public static final int HISTORY_FRAMES = (1 << 16) - Extrapolator.MAX_FRAMES;

    private static final int CAPACITY_FRAMES = HISTORY_FRAMES + Extrapolator.MAX_FRAMES;

    /** The shortest chunk, so that real sound has taken over from a guess within one chunk. */
    private static final Crossfade SEAM = new Crossfade(64);

    private final RecentSound ring = new RecentSound(CAPACITY_FRAMES);
    private final boolean[] concealed = new boolean[CAPACITY_FRAMES];
    private final Extrapolator extrapolator = new Extrapolator();
    private final short[] scratch = new short[2 * Extrapolator.CONTEXT_FRAMES];
    private final short[] seam = new short[2 * SEAM.frames()];
    private long start;
    private long end;
    private long guessEnd;
    private long realEnd;
    private boolean blendNext;
    private boolean closed;

    public void begin(long position) {
        start = position;
        end = position;
        guessEnd = position;
        realEnd = position;
    }

    public long end() {
        return end;
    }

    /** Says that the sound appended next may not continue what is there, so it has to be faded in. */
    public void blendNext() {
        blendNext = end > start;
    }

    /** Says that the peer's sound is over or has paused: silence follows, not a guess. */
    public void close() {
        closed = true;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Adds sound at or after the end, and fills any gap before it with the guess. May alter {@code sound}. */
    public void append(long position, short[] sound, int fromFrame, int frames, boolean isConcealed) {
        if (blendNext && !isConcealed) {
            read(position, seam, SEAM.frames());
            SEAM.shortenedTo(frames, seam, sound, fromFrame);
        }
        fillGapUpTo(position);
        ring.write(position, sound, fromFrame, frames);
        advanceTo(position + frames, isConcealed);
        realEnd = isConcealed ? realEnd : end;
        blendNext = false;
        closed = false;
    }

    public void read(long position, short[] sound, int frames) {
        guessUpTo(position + frames);
        long from = Math.min(Math.max(position, end - HISTORY_FRAMES), position + frames);
        long to = Math.max(from, Math.min(position + frames, guessEnd));
        if (to - from < frames) {
            Arrays.fill(sound, 0, 2 * frames, (short) 0);
        }
        ring.read(from, sound, (int) (from - position), (int) (to - from));
    }

    /** How many of these frames the peer sent but are not here. */
    public int concealedFrames(long position, int frames) {
        int count = 0;
        for (long at = Math.max(position, start); at < position + frames; at++) {
            boolean missing = at >= end ? !closed : at < end - HISTORY_FRAMES || concealed[slot(at)];
            count += missing ? 1 : 0;
        }
        return count;
    }

    private void guessUpTo(long position) {
        long target = closed ? end : Math.min(position, end + Extrapolator.MAX_FRAMES);
        if (guessEnd == end && target > end) {
            ring.read(end - Extrapolator.CONTEXT_FRAMES, scratch, 0, Extrapolator.CONTEXT_FRAMES);
            extrapolator.start(scratch, end - realEnd);
        }
        while (guessEnd < target) {
            int frames = (int) Math.min(target - guessEnd, Extrapolator.CONTEXT_FRAMES);
            extrapolator.next(scratch, frames);
            ring.write(guessEnd, scratch, 0, frames);
            guessEnd += frames;
        }
    }

    /** Extends the tape with the guess, or with silence if it is closed. */
    public void fillGapUpTo(long position) {
        if (position > end) {
            guessUpTo(position);
            Arrays.fill(scratch, (short) 0);
            for (long at = Math.max(guessEnd, position - CAPACITY_FRAMES); at < position; at += scratch.length / 2) {
                ring.write(at, scratch, 0, (int) Math.min(scratch.length / 2, position - at));
            }
            advanceTo(position, !closed);
        }
    }

    private void advanceTo(long position, boolean isConcealed) {
        for (long at = Math.max(end, position - CAPACITY_FRAMES); at < position; at++) {
            concealed[slot(at)] = isConcealed;
        }
        end = position;
        guessEnd = position;
    }

    private static int slot(long position) {
        return (int) position & (CAPACITY_FRAMES - 1);
    }
}
