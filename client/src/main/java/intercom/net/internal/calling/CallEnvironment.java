package intercom.net.internal.calling;

import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.LongConsumer;

/** All that a call does to the world. Tests give it a world on paper. */
public interface CallEnvironment {
    Identity identity();

    /** Our own. */
    String name();

    /** Of the server that we last registered with. */
    int serverRevision();

    default boolean serverHasRooms() {
        return Protocol.hasRooms(serverRevision());
    }

    default boolean serverHasChannels() {
        return Protocol.hasChannels(serverRevision());
    }

    /** The server's STUN and relay port; present exactly while we are registered. */
    Optional<InetSocketAddress> server();

    /** Drops the message unless we are registered. */
    void send(ClientMessage message);

    void publish(NetworkEvent event);

    default RoomKey newAdHocRoom() {
        return RoomKey.adHoc();
    }

    /** A link to the peer, to which datagrams go from now on. The message of a failure is a sentence for the user. */
    SecureLink openLink(Handshake.Session session, SecureLink.Owner owner, long nowNanos) throws IOException;

    /** Runs an event from another thread on the calls' own, giving it the time. */
    void later(LongConsumer event);
}
