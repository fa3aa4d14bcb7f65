package intercom.net.internal.path;

import intercom.net.Ability;
import intercom.net.PeerLink.Status;
import java.nio.ByteBuffer;

/** What the two ends of a link say of themselves in every probe and answer. Only the port's thread reads and writes those. */
final class EndStatus {
    volatile Status own = Status.NONE;
    volatile boolean ownDevicesMeasured;

    private volatile Status peer = Status.NONE;
    private volatile boolean peerDevicesMeasured;
    private volatile int peerAbilities = Abilities.OF_RELEASE_1;
    private Status announced = Status.NONE;
    private long newestCounter = -1;

    Status peer() {
        return peer;
    }

    boolean peerDevicesMeasured() {
        return peerDevicesMeasured;
    }

    boolean bothCan(Ability ability) {
        return Abilities.has(Abilities.OURS & peerAbilities, ability);
    }

    /** Whether our status has changed since this was last asked. */
    boolean takeChange() {
        Status before = announced;
        announced = own;
        return !announced.equals(before);
    }

    void write(ByteBuffer probe, long challenge, long stampNanos) {
        Probe.write(probe, challenge, stampNanos, own, ownDevicesMeasured);
    }

    /** A probe that was overtaken by a later one is out of date. */
    void read(ByteBuffer probe, int length, long counter) {
        if (counter > newestCounter) {
            newestCounter = counter;
            peer = Probe.status(probe);
            peerDevicesMeasured = Probe.hasMeasuredDevices(probe);
            peerAbilities = Probe.abilities(probe, length);
        }
    }
}
