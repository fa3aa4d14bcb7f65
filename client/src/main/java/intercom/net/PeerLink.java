package intercom.net;

import intercom.media.PacketHandler;
import intercom.media.PacketSink;
import java.util.Locale;

/** The encrypted line to the peer of one call. Any thread may use it; once the call has ended it sends nothing. */
public interface PeerLink extends PacketSink {
    /** Hands the peer's packets to the handler, one at a time, starting with those that came in the last second. */
    void receiveWith(PacketHandler handler);

    Path path();

    /** How many forged, replayed or stray datagrams were dropped during this call. */
    long rejectedDatagrams();

    /** Tells the peer, at once and then repeatedly, so that it arrives despite loss and without the server. */
    void announce(Status status);

    Status peerStatus();

    /** Tells the peer whether the delay that we report for our devices was measured. */
    default void announceMeasuredDevices(boolean measured) {}

    default boolean peerHasMeasuredDevices() {
        return false;
    }

    /** Whether this end and the peer both have the ability. That is known from the moment the call connects. */
    default boolean bothCan(Ability ability) {
        return false;
    }

    /** The way that outgoing packets take. */
    enum Path {
        DIRECT,
        RELAY,
        /** Through the relay, over TCP, because no UDP gets through. */
        TCP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What one end tells the other about itself. */
    record Status(boolean muted, boolean recording) {
        public static final Status NONE = new Status(false, false);
    }
}
