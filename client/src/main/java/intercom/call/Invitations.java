package intercom.call;

import intercom.call.Notice.Topic;
import intercom.call.PhoneState.Presence;
import intercom.nearby.NearbyServer;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.ServerAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the invitation to where a phone is, and holds the room of one that it follows until it is on that server. */
final class Invitations {
    /** Time to type a password. A room that opened much later could find nobody beside the microphone. */
    static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

    private record Awaited(String room, String server, long sinceNanos) {}

    private final Notices notices;
    private @Nullable Awaited awaited;

    Invitations(Notices notices) {
        this.notices = notices;
    }

    /** Empty while nobody on another machine could reach the server. */
    static Optional<Invitation> to(PhoneState state) {
        Optional<String> room = state.currentRoom().map(Room::name);
        return addressesOfServer(state)
                .filter(address -> !address.isThisMachine())
                .findFirst()
                .map(address -> new Invitation(address, room));
    }

    /** Every known way to the present server. Numbers come first, as they need no seeking by whoever is given them. */
    static Stream<ServerAddress> addressesOfServer(PhoneState state) {
        Presence presence = state.presence();
        Stream<String> listed = state.listedServer().stream()
                .filter(server -> NearbyServer.isLastingHost(presence.server().host()))
                .map(NearbyServer::where);
        return Stream.concat(
                Stream.concat(presence.hostAddresses().stream(), listed).map(ServerAddress::parse),
                Stream.of(presence.server()));
    }

    /** Takes the place of any earlier invitation. {@code server} is as an account has it. */
    void await(Optional<String> room, String server, long nowNanos) {
        notices.clear(Topic.INVITATION);
        awaited = room.map(name -> new Awaited(name, server, nowNanos)).orElse(null);
    }

    /**
     * The room to join now, once.
     *
     * @param server the one that the settings ask for
     * @param ready whether the phone is online there, and free
     */
    Optional<RoomRequest> due(String server, boolean ready, long nowNanos) {
        Awaited next = awaited;
        if (next == null || !next.server().equals(server)) {
            awaited = null;
        } else if (nowNanos - next.sinceNanos() > PATIENCE_NANOS) {
            awaited = null;
            notices.post(
                    Topic.INVITATION,
                    Notice.Severity.WARNING,
                    "The room " + next.room() + " could not be joined in time. Paste the invitation again.");
        } else if (ready) {
            awaited = null;
            return Optional.of(RoomRequest.named(next.room()));
        }
        return Optional.empty();
    }
}
