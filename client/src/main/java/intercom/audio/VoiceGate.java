package intercom.audio;

import intercom.audio.internal.voice.SpeechDetector;
import intercom.internal.Pcm16;

/**
 * Silences the pauses between phrases, and notices speech that a mute throws away. It judges a block before passing it
 * on, so it opens ahead of the sound that opened it and delays nothing. With neither job it does no work.
 */
final class VoiceGate implements SoundStage {
    private static final float RISE_PER_FRAME = 1000f / Sound.RATE;
    private static final float FALL_PER_FRAME = 10f / Sound.RATE;

    private final SpeechDetector detector = new SpeechDetector();
    private volatile boolean gating;
    private volatile boolean watching;
    private float gain = 1;

    void setGating(boolean on) {
        gating = on;
    }

    void setWatching(boolean on) {
        watching = on;
    }

    /** Whether somebody has been talking since the watch began, and still is. */
    boolean noticesTalk() {
        return watching && detector.isTalking();
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        boolean inPhrase = (gating || watching) && detector.hear(sound, frames);
        if (!watching) {
            detector.restart();
        }
        boolean open = inPhrase || !gating;
        for (int i = 0; i < 2 * frames && !(open && gain == 1); i += 2) {
            gain = open ? Math.min(1, gain + RISE_PER_FRAME) : Math.max(0, gain - FALL_PER_FRAME);
            sound[i] = Pcm16.round(sound[i] * gain);
            sound[i + 1] = Pcm16.round(sound[i + 1] * gain);
        }
    }
}
