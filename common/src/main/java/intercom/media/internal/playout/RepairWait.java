package intercom.media.internal.playout;

import intercom.media.internal.timeline.Time;

/** Learns how late repairs come, and finds the wait at which they save the most concealment for the delay. */
final class RepairWait {
    private static final int BUCKET_FRAMES = 16;

    /** A quarter of a second. */
    private static final int BUCKETS = 750;

    /** Long enough to hold several losses at any rate that is worth repairing. It counts sound only, not silence. */
    private static final int MEMORY_FRAMES = Time.frames(6000);

    private static final int FORGETTING_FRAMES = Time.frames(250);

    /** One early loss is enough to begin waiting, but a young call needs as much proof as any other to wait longer still. */
    private static final int PRIOR_PACKETS = 50;

    private static final int PRIOR_PACKETS_WHILE_WAITING = 600;

    /** One repair that came late may be chance, so the latest one that a wait covers counts this much less. */
    private static final double DOUBT = 0.5;

    /** A change of delay is itself heard, so the wait already in force counts as cheaper. */
    private static final double PRICE_OF_PRESENT_WAIT = 0.6;

    private final double[] repairs = new double[BUCKETS];
    private double packets;
    private int unforgottenFrames;
    private boolean stale;
    private boolean any;
    private int waitFrames;

    void onPacket(int frames) {
        packets++;
        unforgottenFrames += frames;
        if (unforgottenFrames >= FORGETTING_FRAMES) {
            forget(1 - (double) unforgottenFrames / MEMORY_FRAMES);
            unforgottenFrames = 0;
        }
    }

    /** Takes how much later than the fastest packets a repair came. */
    void onRepair(double lateFrames) {
        packets++;
        if (lateFrames >= 0 && lateFrames < BUCKETS * BUCKET_FRAMES) {
            repairs[(int) lateFrames / BUCKET_FRAMES]++;
            any = true;
            stale = true;
        }
    }

    /** How much later than the fastest packets a repair is to be in time; 0 if {@code freeFrames} will do. */
    int waitFrames(double freeFrames) {
        if (stale) {
            waitFrames = best(freeFrames);
            stale = false;
        }
        return waitFrames;
    }

    private void forget(double kept) {
        packets *= kept;
        stale = any;
        any = false;
        for (int bucket = 0; bucket < BUCKETS && stale; bucket++) {
            repairs[bucket] = repairs[bucket] < 0.01 ? 0 : kept * repairs[bucket];
            any |= repairs[bucket] > 0;
        }
    }

    private int best(double freeFrames) {
        double framesPerRepair = Time.msToFrames(RepairRoom.MS_PER_PERCENT)
                * 100
                / (packets + (waitFrames == 0 ? PRIOR_PACKETS : PRIOR_PACKETS_WHILE_WAITING));
        double longestFrames = freeFrames + Time.msToFrames(RepairRoom.MAX_WAIT_MS);
        double saved = 0;
        double bestGain = 0;
        int best = 0;
        for (int bucket = (int) freeFrames / BUCKET_FRAMES;
                bucket < BUCKETS && bucket * BUCKET_FRAMES < longestFrames;
                bucket++) {
            int frames = (bucket + 1) * BUCKET_FRAMES;
            saved += repairs[bucket] * framesPerRepair;
            double presentFrames = Math.max(0, Math.min(frames, waitFrames) - freeFrames);
            double price = frames - freeFrames - (1 - PRICE_OF_PRESENT_WAIT) * presentFrames;
            double gain =
                    saved - price - (frames > waitFrames ? DOUBT * Math.min(1, repairs[bucket]) * framesPerRepair : 0);
            if (gain > bestGain) {
                bestGain = gain;
                best = frames;
            }
        }
        return best;
    }
}
