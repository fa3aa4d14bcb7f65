package intercom.audio;

/**
 * Follows the peak of the sound. It falls between two syllables, but not between two frames of a meter.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class PeakFollower implements SoundStage {
    private static final double FALL_FRAMES = 0.06 * Sound.RATE;
    private static final double LINGERING_FALL_FRAMES = 0.15 * Sound.RATE;

    private volatile double level;
    private volatile double lingeringLevel;
    private volatile long zeroFrames;

    /** From 0 to 1, which is full scale. */
    public double level() {
        return level;
    }

    /** Like {@link #level}, but it bridges the gaps between words. */
    double lingeringLevel() {
        return lingeringLevel;
    }

    /** For how long there has been nothing but digital silence. */
    double zeroSeconds() {
        return (double) zeroFrames / Sound.RATE;
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        int peak = 0;
        for (int i = 0; i < 2 * frames; i++) {
            peak = Math.max(peak, Math.abs(sound[i]));
        }
        double fallen = level * Math.exp(-frames / FALL_FRAMES);
        double lingering = lingeringLevel * Math.exp(-frames / LINGERING_FALL_FRAMES);
        long zeros = zeroFrames + frames;
        level = Math.max(peak / 32768.0, fallen);
        lingeringLevel = Math.max(peak / 32768.0, lingering);
        zeroFrames = peak == 0 ? zeros : 0;
    }
}
