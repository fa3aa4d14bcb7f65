package intercom.server.internal.routing;

import static java.util.Objects.requireNonNull;

import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.DirectoryDownException;
import intercom.server.internal.directory.Party;
import intercom.server.internal.directory.RoomList;
import intercom.server.internal.directory.RoomList.Sitter;
import intercom.server.internal.directory.Seat;
import intercom.server.internal.limits.Guesses;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage.InRoom;
import intercom.signal.ServerMessage.KeptOut;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Lets this node's clients into rooms, and tells them who else is there. The members make their own calls. */
final class Rooms {
    /** An attempt fails only when somebody on another node got in first, which a room's size limits. */
    private static final int ATTEMPTS = 2 * Protocol.ROOM_SIZE;

    private final Directory directory;
    private final EventLog log;
    private final Metrics metrics;
    private final LongSupplier clock;
    private final Guesses guesses = new Guesses();
    /** This node's members, with the list that each was last told. */
    private final Map<Peer, List<Sitter>> told = new HashMap<>();

    private long changesTold;

    Rooms(Directory directory, EventLog log, Metrics metrics, LongSupplier clock) {
        this.directory = directory;
        this.log = log;
        this.metrics = metrics;
        this.clock = clock;
    }

    void enter(Peer peer, ClientMessage.Enter request) {
        leave(peer);
        Optional<RoomRefusal> refusal = peer.roomSteps.take(1, clock.getAsLong())
                ? seat(peer, Seat.of(request), request.returning() && request.unlisted())
                : Optional.of(RoomRefusal.TOO_OFTEN);
        if (refusal.isPresent()) {
            log.write("kept-out", peer.party.name(), request.room(), refusal.get());
            peer.tell(new KeptOut(request.room(), refusal.get(), refusal.get().describe(request.room())));
        } else {
            log.write("entered", peer.party.name(), request.room());
            told.put(peer, List.of());
            update(peer, directory.names().rooms());
        }
    }

    void leave(Peer peer) {
        Seat seat = peer.activity.seat();
        if (seat != null) {
            log.write("left-room", peer.party.name(), seat.room());
            told.remove(peer);
            peer.activity = new Activity(peer.activity.inCall(), null);
            directory.show(peer.party, peer.activity);
        }
    }

    /** Whether the other is in the peer's room. If so, the peer has been told of it by now. */
    boolean introduce(Peer peer, Party other) {
        return peer.isInRoom()
                && update(peer, directory.names().rooms()).stream()
                        .anyMatch(member -> member.party().equals(other));
    }

    void tick() {
        if (!directory.isAvailable()) {
            return; // A list that is being rebuilt would show people leaving who have not.
        }
        RoomList rooms = directory.names().rooms();
        if (rooms.changes() != changesTold) {
            changesTold = rooms.changes();
            int led = 0;
            for (Peer peer : List.copyOf(told.keySet())) {
                List<Sitter> members = update(peer, rooms);
                led += !members.isEmpty() && members.get(0).party().equals(peer.party) ? 1 : 0;
            }
            metrics.set(Metrics.Series.ROOMS, led);
        }
    }

    /** After a restart an older client may open an unlisted room as a listed one, and a member who {@code hides} it mends that. */
    private Optional<RoomRefusal> seat(Peer peer, Seat wanted, boolean hides) {
        try {
            for (int attempt = 0; attempt < ATTEMPTS && directory.isAvailable(); attempt++) {
                List<Sitter> members = directory.names().rooms().membersOf(wanted.key());
                Seat seat = members.isEmpty()
                        ? wanted
                        : wanted.beside(members.get(0).seat());
                Optional<RoomRefusal> refusal = checkLock(peer.connection.address(), wanted, seat)
                        .or(() -> Optional.of(RoomRefusal.FULL).filter(full -> members.size() >= Protocol.ROOM_SIZE));
                Activity seated = new Activity(
                        peer.activity.inCall(), hides || !RoomList.isListed(members) ? seat.unlisted() : seat);
                if (refusal.isPresent()) {
                    return refusal;
                } else if (directory.enter(peer.party, seated)) {
                    peer.activity = seated;
                    return Optional.empty();
                }
            }
            return Optional.of(RoomRefusal.UNAVAILABLE);
        } catch (DirectoryDownException e) {
            return Optional.of(RoomRefusal.UNAVAILABLE);
        }
    }

    private Optional<RoomRefusal> checkLock(InetAddress address, Seat wanted, Seat room) {
        boolean guessing = wanted.lock() != null && room.lock() != null;
        // The right password waits as well, or the quick answer would give it away.
        if (guessing && !guesses.allows(address, clock.getAsLong())) {
            return Optional.of(RoomRefusal.TOO_OFTEN);
        } else if (Objects.equals(wanted.lock(), room.lock())) {
            return Optional.empty();
        } else if (guessing) {
            guesses.missed(address, clock.getAsLong());
        }
        return Optional.of(room.lock() == null ? RoomRefusal.NOT_LOCKED : RoomRefusal.PASSWORD);
    }

    private List<Sitter> update(Peer peer, RoomList rooms) {
        Seat seat = requireNonNull(peer.activity.seat());
        List<Sitter> members = rooms.membersOf(seat.key());
        if (seat.listed() && !RoomList.isListed(members)) {
            // So that the room stays unlisted when the member who hid it leaves.
            seat = seat.unlisted();
            peer.activity = new Activity(peer.activity.inCall(), seat);
            directory.show(peer.party, peer.activity);
        }
        if (!members.equals(told.put(peer, members))) {
            peer.tell(new InRoom(
                    seat.room(),
                    seat.listed(),
                    seat.lock() != null,
                    members.stream()
                            .map(member -> new InRoom.Occupant(
                                    member.party().name(), member.seat().visit()))
                            .toList()));
        }
        return members;
    }
}
