package intercom.audio;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A bounded queue of sound from one thread to one other, with no lock.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class SoundRing implements SoundFeed {
    private final short[] samples;
    private final int capacityFrames;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();

    public SoundRing(int capacityFrames) {
        this.capacityFrames = capacityFrames;
        samples = new short[2 * capacityFrames];
    }

    public int frames() {
        long start = taken.get();
        return (int) (written.get() - start);
    }

    int freeFrames() {
        return capacityFrames - frames();
    }

    /** Adds as many frames as fit and returns their count. */
    public int write(short[] sound, int frames) {
        int count = Math.min(frames, freeFrames());
        int at = (int) (written.get() % capacityFrames);
        int first = Math.min(count, capacityFrames - at);
        System.arraycopy(sound, 0, samples, 2 * at, 2 * first);
        System.arraycopy(sound, 2 * first, samples, 0, 2 * (count - first));
        written.addAndGet(count);
        return count;
    }

    @Override
    public int read(short[] sound, int frames) {
        int count = Math.min(frames, frames());
        int at = (int) (taken.get() % capacityFrames);
        int first = Math.min(count, capacityFrames - at);
        System.arraycopy(samples, 2 * at, sound, 0, 2 * first);
        System.arraycopy(samples, 0, sound, 2 * first, 2 * (count - first));
        taken.addAndGet(count);
        return count;
    }
}
