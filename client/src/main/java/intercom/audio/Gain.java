package intercom.audio;

import intercom.internal.Pcm16;

/** A volume control that glides to each new value, so that muting does not click. At 1 it changes nothing. */
final class Gain implements SoundStage {
    private static final float STEP_PER_FRAME = 1f / 256;

    private volatile float target = 1;
    private float current = 1;

    void set(double gain) {
        target = (float) gain;
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        float goal = target;
        if (goal == 1 && current == 1) {
            return;
        }
        for (int i = 0; i < 2 * frames; i += 2) {
            current = goal > current
                    ? Math.min(goal, current + STEP_PER_FRAME)
                    : Math.max(goal, current - STEP_PER_FRAME);
            sound[i] = Pcm16.round(sound[i] * current);
            sound[i + 1] = Pcm16.round(sound[i + 1] * current);
        }
    }
}
