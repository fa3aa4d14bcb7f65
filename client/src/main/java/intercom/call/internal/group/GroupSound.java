package intercom.call.internal.group;

import intercom.call.internal.leg.Bus;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.internal.group.Permit;

/** What groups need of a phone's sound. Tests give them one with no devices. */
public interface GroupSound {
    /** A group gets under way. It has the devices, the files and the mute until it ends, with legs or none. */
    void begin(Bus bus);

    /** Also chimes. */
    void end(Bus bus);

    /** The leg carries no sound until it is added to the bus. */
    Leg openLeg(Bus bus, CallState.Connected call, Permit permit, long nowNanos);

    void closeLeg(Leg leg);

    /** Tells whoever is near that somebody has come who was not asked in by them. */
    void announceArrival();

    void announceDeparture();

    /** Whether every recording that has stopped is whole on disk. */
    boolean isSettled();
}
