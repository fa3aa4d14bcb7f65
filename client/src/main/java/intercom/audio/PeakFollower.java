package intercom.audio;

/** Follows the peak of the sound, falling slowly enough for a window to draw it a few times a second. */
final class PeakFollower implements SoundStage {
    private static final double FALL_FRAMES = 0.15 * Sound.RATE;

    private volatile double level;
    private volatile long zeroFrames;

    /** From 0 to 1, which is full scale. */
    double level() {
        return level;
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
        long zeros = zeroFrames + frames;
        level = Math.max(peak / 32768.0, fallen);
        zeroFrames = peak == 0 ? zeros : 0;
    }
}
