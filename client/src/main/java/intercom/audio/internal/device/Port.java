package intercom.audio.internal.device;

import intercom.audio.SoundStage;

/** What sets the pace of an audio thread: a sound card, or the system clock when there is none. */
public interface Port {
    /** Passes whatever sound is due through the stage, and returns how many nanoseconds the thread may sleep. */
    long move(SoundStage stage, long nowNanos);
}
