package intercom.media.internal.tape;

import intercom.media.internal.timeline.Time;

/** Reads the tape at any position and at a speed close to 1, and moves to another position without a click. */
public final class Playhead {
    /** 5 ms: long enough not to click in the bass, short enough not to be heard as an echo. */
    private static final Crossfade SPLICE = new Crossfade(256);

    static final int MAX_READ_FRAMES = SPLICE.frames();

    /** A whole period of any pitch from 167 Hz up. A wider search would land further from where it should. */
    public static final int MAX_SEARCH_FRAMES = Time.frames(6);

    private final Tape tape;
    private final short[] window = new short[2 * (MAX_READ_FRAMES + MAX_SEARCH_FRAMES)];
    private final float[] floats = new float[window.length];
    private short[] leaving = new short[2 * SPLICE.frames()];
    private short[] spare = new short[leaving.length];
    private int splicedFrames = SPLICE.frames();
    private double position;

    public Playhead(Tape tape) {
        this.tape = tape;
    }

    public double position() {
        return position;
    }

    /** How far the tape must reach for the next read. */
    public long reach(int frames, double speed) {
        return (long) Math.ceil(position + frames * speed) + (isOnFrames(speed) ? 0 : Interpolator.REACH_FRAMES);
    }

    public void read(short[] out, int toFrame, int frames, double speed) {
        long whole = (long) Math.floor(position);
        if (isOnFrames(speed)) {
            tape.read(whole, window, frames);
            System.arraycopy(window, 0, out, 2 * toFrame, 2 * frames);
        } else {
            long from = whole - Interpolator.REACH_FRAMES;
            int needed = (int) (reach(frames, speed) - from);
            tape.read(from, window, needed);
            for (int i = 0; i < 2 * needed; i++) {
                floats[i] = window[i];
            }
            Interpolator.resample(floats, position - from, speed, out, toFrame, frames);
        }
        SPLICE.resume(splicedFrames, leaving, out, toFrame, frames);
        splicedFrames = Math.min(SPLICE.frames(), splicedFrames + frames);
        position += frames * speed;
    }

    /** Begins a move: keeps how the sound would have gone on, to fade it out. The tape may then be rewritten. */
    public void lift() {
        short[] continuation = spare;
        read(continuation, 0, SPLICE.frames(), 1);
        spare = leaving;
        leaving = continuation;
        splicedFrames = 0;
    }

    /** Ends a move at the place in the range where the tape is most like the sound that was left. */
    public void lowerWithin(long earliest, long latest) {
        int span = (int) (latest - earliest);
        tape.read(earliest, window, span + SPLICE.frames());
        position = (double) earliest + Waveforms.bestMatch(leaving, 0, SPLICE.frames(), window, span);
    }

    /** Ends a move, or without a lift shifts the head where that cannot be heard. */
    public void placeAt(double place) {
        position = place;
    }

    private boolean isOnFrames(double speed) {
        return speed == 1 && position == Math.rint(position);
    }
}
