package intercom.call.internal.server;

import intercom.call.Notice.Topic;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Presence;
import intercom.call.internal.support.Notices;
import intercom.internal.message.MessageCode;
import intercom.nearby.NearbyServer;
import intercom.net.Invitation;
import intercom.net.ServerAddress;
import intercom.net.internal.group.RoomKey;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the invitation to where a phone is, and holds the room of one that it follows until it is on that server. */
public final class Invitations {
    /** Time to type a password. A room that opened much later could find nobody beside the microphone. */
    static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

    private record Awaited(RoomKey room, String server, long sinceNanos) {}

    private final Notices notices;
    private @Nullable Awaited awaited;

    public Invitations(Notices notices) {
        this.notices = notices;
    }

    /** Empty while nobody on another machine could reach the server. */
    public static Optional<Invitation> to(PhoneState state) {
        return addressesOfServer(state)
                .filter(address -> !address.isThisMachine())
                .findFirst()
                .map(address -> to(state, address));
    }

    /** By that address of the server. */
    public static Invitation to(PhoneState state, ServerAddress address) {
        return state.currentRoom()
                .map(room -> new Invitation(
                        address,
                        Optional.of(room.name()),
                        !room.listed(),
                        room.locked() && room.pass().isEmpty(),
                        room.pass()))
                .orElseGet(() -> new Invitation(address, Optional.empty()));
    }

    /** Every known way to the present server. Numbers come first, as they need no seeking by whoever is given them. */
    public static Stream<ServerAddress> addressesOfServer(PhoneState state) {
        Presence presence = state.presence();
        Stream<String> listed = state.listedServer().stream()
                .filter(server -> NearbyServer.isLastingHost(presence.server().host()))
                .map(NearbyServer::where);
        return Stream.concat(
                Stream.concat(presence.hostAddresses().stream(), listed).map(ServerAddress::parse),
                Stream.of(presence.server()));
    }

    /** Takes the place of any earlier invitation. {@code server} is as an account has it. */
    public void await(Optional<RoomKey> room, String server, long nowNanos) {
        notices.clear(Topic.INVITATION);
        awaited = room.map(key -> new Awaited(key, server, nowNanos)).orElse(null);
    }

    /**
     * The room to join now, once.
     *
     * @param server the one that the settings ask for
     * @param ready whether the phone is online there, and free
     */
    public Optional<RoomKey> due(String server, boolean ready, long nowNanos) {
        Awaited next = awaited;
        if (next == null || !next.server().equals(server)) {
            awaited = null;
        } else if (nowNanos - next.sinceNanos() > PATIENCE_NANOS) {
            awaited = null;
            notices.post(
                    Topic.INVITATION,
                    MessageCode.INVITATION_EXPIRED.with(next.room().name()));
        } else if (ready) {
            awaited = null;
            return Optional.of(next.room());
        }
        return Optional.empty();
    }
}
