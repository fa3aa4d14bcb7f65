package intercom.call.internal.sound;

import intercom.audio.Melody;
import intercom.audio.SoundEngine;
import intercom.audio.WaitingTone;
import org.jspecify.annotations.Nullable;

/** What a phone plays of its own accord: the ring, the pips for a second caller, and the test sound. */
public final class Tones {
    private final SoundEngine engine;
    private @Nullable Melody tone;
    private boolean ringing;
    private boolean callerWaits;

    Tones(SoundEngine engine) {
        this.engine = engine;
    }

    public void playTestSound() {
        playLocally(Melody.testSound());
    }

    /** For the user's ears alone, in place of what was so played before. A ring comes first. */
    public void playLocally(Melody sound) {
        if (!ringing) {
            play(sound);
        }
    }

    void update(boolean rings, boolean waits) {
        if (rings != ringing || waits != callerWaits || (tone != null && tone.finished())) {
            Melody next = !rings ? null : ringing ? tone : Melody.ring();
            ringing = rings;
            callerWaits = waits;
            play(next);
        }
    }

    boolean isRinging() {
        return ringing;
    }

    boolean isActive() {
        return tone != null;
    }

    private void play(@Nullable Melody next) {
        tone = next;
        engine.playTone(next == null && callerWaits ? new WaitingTone() : next);
    }
}
