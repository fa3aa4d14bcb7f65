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

    /**
     * Even on a clean link transits wobble a little. A millisecond of band absorbs that and is no delay to speak of.
     */
    private static final int MIN_BAND_FRAMES = Time.frames(1);

    /**
     * The spread is an estimate that shifts with each episode, the more the larger it is. A tenth of it lets small
     * shifts pass, for a twentieth more delay.
     */
    private static final double BAND_SHARE_OF_SPREAD = 0.1;

    /**
     * Too low a deadline loses sound and rises at once. Too high a one only costs delay, so it waits out several of the
     * transit estimator's 100 ms slices, lest it fall just before the next burst.
     */
    private static final int PATIENCE_FRAMES = Time.frames(500);

    /** A fixed buffer may be this far off before it is moved: still the length asked for, but not nudged by jitter. */
    private static final double FIXED_BAND_SHARE = 0.15;

    /** A floor is there to be used up by jitter, so the deadline stays until half of it is gone. */
    private static final double LOWEST_SHARE_OF_FLOOR = 0.5;

    /**
     * A floor asks for an untouched recording rather than the least delay, so this much of it is put up with in extra
     * delay, or in drift, before the sound is altered.
     */
    private static final double SLACK_SHARE_OF_FLOOR = 0.25;

    /** Programs stumble as they start. Until it first moves, the deadline may keep a slow start's delay instead. */
    private static final double STARTING_SLACK_SHARE_OF_FLOOR = 1.5;

    private final TransitEstimator transits = new TransitEstimator();
    private final DriftEstimator drift = new DriftEstimator();
    private final RepairWait repairs = new RepairWait();
    private final RepairRoom room;
    private BufferMode mode = BufferMode.AUTOMATIC;
    private int blockFrames;
    private int paritySpanFrames;
    private int repairFrames;
    private double deadline;
    private boolean hasMoved;
    private long tooHighFrames;

    PlayoutTarget(RepairRoom room) {
        this.room = room;
    }

    void observe(double transit, long clockFrames, boolean inPause) {
        transits.observe(transit, clockFrames, inPause);
        drift.observe(transits.baseFrames(), clockFrames, MIN_BAND_FRAMES + SLACK_SHARE_OF_FLOOR * floorFrames());
    }

    /** Takes a packet of sound that needed no repair. */
    void observeIntact(int frames) {
        repairs.onPacket(frames);
    }

    void observeRepair(double transit) {
        repairs.onRepair(transit - transits.baseFrames());
    }

    boolean isKnown() {
        return !transits.isEmpty();
    }

    /** Takes what holds for the block about to be played. A new mode applies at once. */
    void configure(BufferMode wanted, int blockFrames, int paritySpanFrames, boolean waitsForRepair) {
        boolean changed = !wanted.equals(mode);
        mode = wanted;
        this.blockFrames = blockFrames;
        boolean waits = waitsForRepair && !isFixed();
        double spread = transits.spreadFrames();
        double freeFrames =
                Math.max(isFixed() ? 0 : spread, fixedFrames() + floorFrames() - blockFrames - SAFETY_FRAMES);
        room.set(Time.framesToMs(spread), Time.framesToMs(freeFrames), waits);
        this.paritySpanFrames = waits ? paritySpanFrames : 0;
        repairFrames = waits ? repairs.waitFrames(Math.max(freeFrames, spread + paritySpanFrames)) : 0;
        if (changed) {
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

    /** The deadline that the repairs which are waited for would just meet; below any if there are none. */
    double repairDeadlineFrames() {
        int frames = Math.max(repairFrames, paritySpanFrames);
        return frames == 0 ? Double.NEGATIVE_INFINITY : tightestFrames() + frames;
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
        return Math.max(
                needed(), waiting(isFixed() ? fixedFrames() - fixedBand() : LOWEST_SHARE_OF_FLOOR * floorFrames()));
    }

    private double highest() {
        double slackShare = hasMoved ? SLACK_SHARE_OF_FLOOR : STARTING_SLACK_SHARE_OF_FLOOR;
        return ideal() + jitterBand() / 2 + fixedBand() + floorFrames() * slackShare;
    }

    private double needed() {
        double allowance = isFixed() ? 0 : Math.max(transits.spreadFrames() + paritySpanFrames, repairFrames);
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
        return FIXED_BAND_SHARE * fixedFrames();
    }

    private double fixedFrames() {
        return mode instanceof BufferMode.Fixed fixed ? Time.msToFrames(fixed.ms()) : 0;
    }

    private double floorFrames() {
        return mode instanceof BufferMode.Automatic automatic ? Time.msToFrames(automatic.floorMs()) : 0;
    }
}
