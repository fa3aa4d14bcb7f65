package intercom.media.internal.timeline;

/** The most recent stereo frames of a sound, addressed by their position in it. */
public final class RecentSound {
    private final short[] samples;
    private final int capacityFrames;

    public RecentSound(int capacityFrames) {
        this.capacityFrames = capacityFrames;
        samples = new short[2 * capacityFrames];
    }

    public void write(long position, short[] sound, int fromFrame, int frames) {
        int at = Math.floorMod(position, capacityFrames);
        int beforeWrap = Math.min(frames, capacityFrames - at);
        System.arraycopy(sound, 2 * fromFrame, samples, 2 * at, 2 * beforeWrap);
        System.arraycopy(sound, 2 * (fromFrame + beforeWrap), samples, 0, 2 * (frames - beforeWrap));
    }

    public void read(long position, short[] sound, int toFrame, int frames) {
        int at = Math.floorMod(position, capacityFrames);
        int beforeWrap = Math.min(frames, capacityFrames - at);
        System.arraycopy(samples, 2 * at, sound, 2 * toFrame, 2 * beforeWrap);
        System.arraycopy(samples, 0, sound, 2 * (toFrame + beforeWrap), 2 * (frames - beforeWrap));
    }
}
