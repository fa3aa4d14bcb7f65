package intercom.audio;

/**
 * Two soft pips every few seconds, which tell of a second caller without drowning the first.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class WaitingTone implements SoundFeed {
    private static final int PERIOD_FRAMES = 4 * Sound.RATE;
    private static final int PIP_FRAMES = Sound.RATE / 8;
    private static final double HERTZ = 440;
    private static final double PEAK = 0.07 * Short.MAX_VALUE;

    private int position;

    @Override
    public int read(short[] sound, int frames) {
        for (int i = 0; i < 2 * frames; i += 2) {
            int slot = position / PIP_FRAMES;
            sound[i] = slot == 0 || slot == 2 ? pip(position % PIP_FRAMES) : 0;
            sound[i + 1] = sound[i];
            position = (position + 1) % PERIOD_FRAMES;
        }
        return frames;
    }

    private static short pip(int frame) {
        return (short)
                (PEAK * Math.sin(Math.PI * frame / PIP_FRAMES) * Math.sin(2 * Math.PI * HERTZ * frame / Sound.RATE));
    }
}
