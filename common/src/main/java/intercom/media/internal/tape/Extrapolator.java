package intercom.media.internal.tape;

import intercom.internal.Pcm16;
import intercom.media.internal.timeline.Time;

/**
 * Continues a sound and fades it out. It repeats the period that best matches the sound's end. What the sound differed
 * by from one period to the next is predicted linearly and added, so the repetition starts without a step.
 */
final class Extrapolator {
    /** A higher pitch is matched by several of its periods; one shorter cycle would buzz. */
    private static final int MIN_PERIOD_FRAMES = Time.frames(3);

    /** One period of 40 Hz, which is about the lowest note of a bass. */
    private static final int MAX_PERIOD_FRAMES = Time.frames(25);

    /** A whole period of a low voice, yet short enough for the sound to be steady in it. */
    private static final int WINDOW_FRAMES = Time.frames(10);

    /** Bridges two or three default chunks without a dip. Any longer, a repeated period sounds like a machine. */
    private static final int FULL_LEVEL_FRAMES = Time.frames(15);

    /** Falls by 9 dB in 20 ms, so that a long loss fades out and does not drone. */
    private static final float DECAY_PER_FRAME = (float) Math.exp(-1.0 / Time.frames(20));

    static final int CONTEXT_FRAMES = MAX_PERIOD_FRAMES + WINDOW_FRAMES;

    /** By now even full scale has faded to silence. */
    static final int MAX_FRAMES = Time.frames(250);

    private final float[][] cycles = new float[2][MAX_PERIOD_FRAMES];
    private final LinearPredictor[] changes = {new LinearPredictor(WINDOW_FRAMES), new LinearPredictor(WINDOW_FRAMES)};
    private final float[] change = new float[WINDOW_FRAMES];
    private int periodFrames = MAX_PERIOD_FRAMES;
    private int phase;
    private long inventedFrames;
    private float gain;

    /**
     * Prepares to continue {@link #CONTEXT_FRAMES} of sound.
     *
     * @param alreadyInvented how much of the context's end was itself made up, so that the fade carries on from there
     */
    void start(short[] context, long alreadyInvented) {
        int match = Waveforms.bestMatch(
                context, MAX_PERIOD_FRAMES, WINDOW_FRAMES, context, MAX_PERIOD_FRAMES - MIN_PERIOD_FRAMES);
        periodFrames = MAX_PERIOD_FRAMES - match;
        for (int channel = 0; channel < 2; channel++) {
            for (int i = 0; i < periodFrames; i++) {
                cycles[channel][i] = context[2 * (CONTEXT_FRAMES - periodFrames + i) + channel];
            }
            for (int i = 0; i < WINDOW_FRAMES; i++) {
                change[i] = context[2 * (MAX_PERIOD_FRAMES + i) + channel] - context[2 * (match + i) + channel];
            }
            changes[channel].fit(change);
        }
        phase = 0;
        inventedFrames = alreadyInvented;
        gain = 1;
    }

    void next(short[] sound, int frames) {
        for (int i = 0; i < frames; i++) {
            if (inventedFrames++ >= FULL_LEVEL_FRAMES) {
                gain *= DECAY_PER_FRAME;
            }
            for (int channel = 0; channel < 2; channel++) {
                cycles[channel][phase] += changes[channel].next();
                sound[2 * i + channel] = Pcm16.round(gain * cycles[channel][phase]);
            }
            phase = (phase + 1) % periodFrames;
        }
    }
}
