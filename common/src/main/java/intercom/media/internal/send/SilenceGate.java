package intercom.media.internal.send;

import intercom.media.internal.timeline.Time;

/**
 * Tells silence from sound, a chunk at a time. Silence is no more than the noise in a converter's last bits. It opens with
 * the first chunk of a sound, so it delays and clips nothing.
 */
final class SilenceGate {
    /** Outlasts the gaps within a word or between quick notes. */
    private static final int HANGOVER_FRAMES = Time.frames(200);

    /** -72 dB, in units of the last bit. Noise that passes the next limit hardly ever gets so far. */
    private static final int MAX_PEAK = 8;

    /** -84 dB: dither is at -96, and noise of one bit at -90 or below. */
    private static final double MAX_POWER = 4;

    /** Noise is unlike itself one frame later, and music is not. So music counts as sound down to -90 dB. */
    private static final double MAX_TONAL_POWER = 1;

    /** Enough that noise does not pass for a tone by chance. */
    private static final int AVERAGED_FRAMES = 1024;

    private double power;
    private double tonalPower;
    private long quietFrames = HANGOVER_FRAMES;

    /** With {@code exact}, nothing but zeros is silence. */
    boolean isSilent(short[] chunk, int frames, boolean exact) {
        quietFrames = hear(chunk, frames, exact ? 0 : MAX_PEAK) ? quietFrames + frames : 0;
        return quietFrames > HANGOVER_FRAMES;
    }

    /** Whether the last chunk would be silence if enough like it followed. */
    boolean isQuiet() {
        return quietFrames > 0;
    }

    private boolean hear(short[] chunk, int frames, int maxPeak) {
        int squares = 0;
        int products = 0;
        for (int i = 0; i < 2 * frames; i++) {
            if (Math.abs(chunk[i]) > maxPeak) {
                return false;
            }
            squares += chunk[i] * chunk[i];
            products += i < 2 ? 0 : chunk[i] * chunk[i - 2];
        }
        double weight = Math.min(1, (double) frames / AVERAGED_FRAMES);
        power += weight * (squares / (2.0 * frames) - power);
        tonalPower += weight * (products / (2.0 * frames) - tonalPower);
        return squares == 0 || (power <= MAX_POWER && tonalPower <= MAX_TONAL_POWER);
    }
}
