package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.internal.Pcm16;

/** Keeps a monitored station silent until its peak passes a threshold, and then plays it from a little before. */
public final class Squelch implements SoundStage {

    /** The sound is this late while it is let through by its level. */
    static final int LEAD_FRAMES = Sound.RATE * 3 / 10;

    /** Bridges the breath between two cries. */
    static final int HOLD_FRAMES = 2 * Sound.RATE;

    private final short[] past = new short[2 * LEAD_FRAMES];
    private volatile double threshold;
    private volatile boolean talkingBack;
    private volatile boolean sounding;
    private int at;
    private int quietFrames = HOLD_FRAMES;
    private boolean conversing;
    private float lateGain;
    private float liveGain;

    /** For any thread. 0 dB is full scale. */
    public void setThresholdDb(double db) {
        threshold = 32_768 * Math.pow(10, db / 20);
    }

    /** For any thread. From then until the station has been quiet for a while, it is heard without the delay. */
    public void setTalkingBack(boolean on) {
        talkingBack = on;
    }

    /** Whether the station's own level holds it open. Any thread may ask. */
    public boolean isSounding() {
        return sounding;
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        int peak = 0;
        for (int i = 0; i < 2 * frames; i++) {
            peak = Math.max(peak, Math.abs(sound[i]));
        }
        quietFrames = peak > threshold ? 0 : Math.min(HOLD_FRAMES, quietFrames + frames);
        boolean loud = quietFrames < HOLD_FRAMES;
        sounding = loud;
        conversing = talkingBack || (conversing && loud);
        for (int i = 0; i < 2 * frames; i += 2) {
            lateGain = Fader.towards(loud && !conversing ? 1 : 0, lateGain);
            liveGain = Fader.towards(conversing ? 1 : 0, liveGain);
            for (int channel = 0; channel < 2; channel++) {
                short live = sound[i + channel];
                sound[i + channel] = Pcm16.round(lateGain * past[at + channel] + liveGain * live);
                past[at + channel] = live;
            }
            at = (at + 2) % past.length;
        }
    }
}
