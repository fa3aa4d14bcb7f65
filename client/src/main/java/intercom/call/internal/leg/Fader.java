package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.call.MemberMix;

/** Adds one voice to the mix at its volume and pan. It glides to each new setting, so that nothing clicks. */
public final class Fader {
    private static final float STEP_PER_FRAME = 1f / 256;

    /** -15 dB: out of the way of speech, and still there. */
    static final float DUCKED = 0.18f;

    /** Slow enough not to pump between two words. */
    private static final float RECOVERY_PER_FRAME = 2f / Sound.RATE;

    private volatile Priority priority = Priority.SPEECH;
    private volatile MemberMix wanted = MemberMix.PLAIN;
    private volatile double groupLevel = 1;
    private float gain = Float.NaN;
    private float pan;
    private float duck = 1;

    /** For any thread. */
    public void set(MemberMix mix) {
        wanted = mix;
    }

    /** For any thread. The level of the member's group multiplies their own volume. */
    public void setGroupLevel(double level) {
        groupLevel = level;
    }

    /** For any thread. */
    public void setPriority(Priority next) {
        priority = next;
    }

    public MemberMix mix() {
        return wanted;
    }

    Priority priority() {
        return priority;
    }

    /** Call for each block, ahead of {@link #add}, with the highest priority that is being heard. */
    void giveWayTo(Priority floor, int frames) {
        duck = floor.compareTo(priority) > 0 ? DUCKED : Math.min(1, duck + frames * RECOVERY_PER_FRAME);
    }

    /** Whether the voice is in the mix at all. */
    boolean isAudible() {
        return gain > 0;
    }

    /** Panning fades the far channel and folds it into the near one, so that nothing of a stereo voice is lost. */
    void add(short[] voice, float[] mix, int frames) {
        MemberMix goal = wanted;
        float goalGain = goal.muted() ? 0 : (float) (goal.volume() * groupLevel) * duck;
        float goalPan = (float) goal.pan();
        if (Float.isNaN(gain)) {
            gain = goalGain;
            pan = goalPan;
        }
        if (gain == goalGain && pan == 0 && goalPan == 0) {
            for (int i = 0; i < 2 * frames; i++) {
                mix[i] += gain * voice[i];
            }
            return;
        }
        for (int i = 0; i < 2 * frames; i += 2) {
            gain = towards(goalGain, gain);
            pan = towards(goalPan, pan);
            int near = pan > 0 ? i + 1 : i;
            int far = near ^ 1;
            float share = Math.abs(pan);
            mix[far] += gain * (1 - share) * voice[far];
            mix[near] += gain * (voice[near] + share * voice[far]) / (1 + share);
        }
    }

    static float towards(float goal, float now) {
        return goal > now ? Math.min(goal, now + STEP_PER_FRAME) : Math.max(goal, now - STEP_PER_FRAME);
    }
}
