package intercom.audio.internal.device;

import intercom.audio.SoundSystem;

/** A line whose driver keeps a period of its own, so that the line's size says nothing of when sound is due. */
public interface OwnPeriodLine extends SoundSystem.Line {
    /** The delay that the line's count of available frames leaves out. */
    double unseenMs();
}
