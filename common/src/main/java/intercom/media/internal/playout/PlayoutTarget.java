package intercom.media.internal.playout;

import intercom.media.BufferMode;
import intercom.media.internal.tape.Interpolator;
import intercom.media.internal.timeline.Time;

/**
 * Decides the slowest transit that is to be in time, the deadline. Every change of it means stretching or shortening
 * the sound, so it stands still while it lies in a band around what is needed, and otherwise only follows drift.
 */
final class PlayoutTarget {
    /** Covers the interpolator's look-ahead and rounding. */
    static final int SAFETY_FRAMES = 2 * Interpolator.REACH_FRAMES;

    private static final int MIN_BAND_FRAMES = Time.frames(1);
    private static final double BAND_SHARE_OF_SPREAD = 0.1;
    private static final int PATIENCE_FRAMES = Time.frames(500);

    private final TransitEstimator transits = new TransitEstimator();
    private final DriftEstimator drift = new DriftEstimator();
    private BufferMode mode = BufferMode.AUTOMATIC;
    private int blockFrames;
    private int paritySpanFrames;
    private double deadline;
    private boolean hasMoved;
    private long tooHighFrames;

    void observe(double transit, long clockFrames) {
        transits.observe(transit, clockFrames);
        drift.observe(transits.baseFrames(), clockFrames, MIN_BAND_FRAMES + floorFrames() / 4);
    }

    boolean isKnown() {
        return !transits.isEmpty();
    }

    /** Takes what holds for the block about to be played. A new mode applies at once. */
    void configure(BufferMode wanted, int blockFrames, int paritySpanFrames) {
        this.blockFrames = blockFrames;
        this.paritySpanFrames = paritySpanFrames;
        if (!wanted.equals(mode)) {
            mode = wanted;
            deadline = ideal();
        }
    }

    /** Before any sound is played the deadline is free to move. It waits for the very first frame if it can. */
    void aim(double firstFrameTransit) {
        deadline = firstFrameTransit <= highest() ? Math.max(ideal(), firstFrameTransit) : ideal();
    }

    void advance(int frames) {
        deadline += drift() * frames;
        tooHighFrames = deadline > highest() ? tooHighFrames + frames : 0;
        if (deadline < lowest() || tooHighFrames > PATIENCE_FRAMES || deadline > ceiling() + MIN_BAND_FRAMES) {
            deadline = ideal();
            hasMoved = true;
        }
    }

    /** A whole number of frames unless there is drift, so that the sound can pass untouched. */
    double deadlineFrames() {
        return drift() == 0 ? Math.rint(deadline) : deadline;
    }

    double drift() {
        return drift.drift();
    }

    boolean isFixed() {
        return mode instanceof BufferMode.Fixed;
    }

    /** The deadline that the fastest packets would just meet. */
    double tightestFrames() {
        return transits.baseFrames() + SAFETY_FRAMES;
    }

    /** How long the fastest packets wait, given a deadline. Transit counts to the end of the block being played. */
    double waitFrames(double givenDeadline) {
        return givenDeadline - transits.baseFrames() + blockFrames;
    }

    private double ideal() {
        double asked = waiting(isFixed() ? fixedFrames() : floorFrames());
        return Math.min(Math.max(needed() + jitterBand() / 2, asked), ceiling());
    }

    private double lowest() {
        return Math.max(needed(), waiting(isFixed() ? fixedFrames() - fixedBand() : floorFrames() / 2));
    }

    /** A floor asks for an untouched recording rather than the least delay, so a slow start is put up with. */
    private double highest() {
        return ideal() + jitterBand() / 2 + fixedBand() + floorFrames() * (hasMoved ? 0.25 : 1.5);
    }

    private double needed() {
        double allowance = isFixed() ? 0 : transits.spreadFrames() + paritySpanFrames;
        return Math.min(tightestFrames() + allowance, ceiling());
    }

    private double ceiling() {
        return waiting(Time.frames(BufferMode.MAX_MS));
    }

    private double waiting(double frames) {
        return transits.baseFrames() + frames - blockFrames;
    }

    private double jitterBand() {
        return MIN_BAND_FRAMES + (isFixed() ? 0 : BAND_SHARE_OF_SPREAD * transits.spreadFrames());
    }

    private double fixedBand() {
        return 0.15 * fixedFrames();
    }

    private double fixedFrames() {
        return mode instanceof BufferMode.Fixed fixed ? Time.msToFrames(fixed.ms()) : 0;
    }

    private double floorFrames() {
        return mode instanceof BufferMode.Automatic automatic ? Time.msToFrames(automatic.floorMs()) : 0;
    }
}
