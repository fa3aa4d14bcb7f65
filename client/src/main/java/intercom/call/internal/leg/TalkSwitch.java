package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.internal.Pcm16;

/** Passes the microphone or silence, which keeps the peer's clock in step and costs next to nothing. It glides, so that it does not click. */
final class TalkSwitch implements Voice {

    private final short[] faded = Sound.newBlock();
    private volatile boolean on = true;
    private float gain = Float.NaN;
    private long variant;

    /** For any thread. */
    void set(boolean next) {
        on = next;
    }

    boolean isOn() {
        return on;
    }

    @Override
    public short[] next(short[] microphone, int frames) {
        int goal = on ? 1 : 0;
        gain = Float.isNaN(gain) ? goal : gain;
        variant = 2L * Float.floatToIntBits(gain) + goal;
        if (gain == goal) {
            return goal == 1 ? microphone : Conference.SILENCE;
        }
        for (int i = 0; i < 2 * frames; i += 2) {
            gain = Fader.towards(goal, gain);
            faded[i] = Pcm16.round(gain * microphone[i]);
            faded[i + 1] = Pcm16.round(gain * microphone[i + 1]);
        }
        return faded;
    }

    @Override
    public long variant() {
        return variant;
    }
}
