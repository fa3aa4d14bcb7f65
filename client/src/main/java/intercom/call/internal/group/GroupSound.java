package intercom.call.internal.group;

import intercom.call.internal.leg.AnnouncementTape;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Permit;

/** What groups need of a phone's sound. Tests give them one with no devices. */
public interface GroupSound {

    /** What the room is told. */
    enum Chime {
        /** Somebody has come who was not asked in by whoever is near, and can hear them. */
        ARRIVAL,
        DEPARTURE,
        ANNOUNCEMENT,
        CALL_LIGHT
    }

    /** A group gets under way. It has the devices, the files and the mute until it ends, with legs or none. */
    void begin(Job job);

    void end(Job job);

    /** The leg carries no sound until it is started. */
    Leg openLeg(CallState.Connected call, Permit permit, long nowNanos);

    void startLeg(Leg leg);

    void closeLeg(Leg leg);

    /** The microphone is open, and goes on the tape, for as long as that runs. */
    void recordOn(AnnouncementTape tape);

    void chime(Chime chime);

    /** A talk key that is held opens the microphone as the push-to-talk key does. */
    void holdMicrophoneOpen(boolean held);

    /** Whether the settings ask for push-to-talk, and its key is up. */
    boolean waitsForKey();

    /** Whether nothing of the room could be sent: the microphone is missing, muted or gives only zeros. */
    boolean isDeaf();

    /** Whether the loudspeaker is open, and no chime is in the way. */
    boolean isReadyToPlay();

    /** Whether every recording that has stopped is whole on disk. */
    boolean isSettled();
}
