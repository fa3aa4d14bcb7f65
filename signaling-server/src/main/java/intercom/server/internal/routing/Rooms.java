package intercom.server.internal.routing;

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
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage.InRoom;
import intercom.signal.ServerMessage.KeptOut;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Lets this node's clients into rooms, and tells them who else is there. The members make their own calls. */
final class Rooms {
    private record Place(Peer peer, String roomKey) {}

    /** An attempt fails only when somebody on another node got in first, which a room's size limits. */
    private static final int ATTEMPTS = 2 * Protocol.LARGE_ROOM_SIZE;

    private final Directory directory;
    private final EventLog log;
    private final Metrics metrics;
    private final LongSupplier clock;
    private final Guesses guesses = new Guesses();
    /** This node's seats, with the list that each was last told. */
    private final Map<Place, List<Sitter>> told = new HashMap<>();

    private long changesTold;

    Rooms(Directory directory, EventLog log, Metrics metrics, LongSupplier clock) {
        this.directory = directory;
        this.log = log;
        this.metrics = metrics;
        this.clock = clock;
    }

    void enter(Peer peer, ClientMessage.Enter request) {
        if (!request.keep() || !peer.party.channels()) {
            leave(peer, null);
        }
        Seat wanted = Seat.of(request);
        Optional<RoomRefusal> refusal = peer.roomSteps.take(1, clock.getAsLong())
                ? checkOtherSeats(peer, wanted).or(() -> seat(peer, wanted, request.returning() && request.unlisted()))
                : Optional.of(RoomRefusal.TOO_OFTEN);
        if (refusal.isPresent()) {
            leave(peer, request.room());
            log.write("kept-out", peer.party.name(), request.room(), refusal.get());
            peer.tell(new KeptOut(request.room(), refusal.get(), refusal.get().describe(request.room())));
        } else {
            log.write("entered", peer.party.name(), request.room());
            Place place = new Place(peer, wanted.key());
            told.put(place, List.of());
            update(place, directory.names().rooms());
        }
    }

    /** With no room, leaves them all. */
    void leave(Peer peer, @Nullable String room) {
        Activity before = peer.activity;
        for (Seat seat : before.seats()) {
            if (room == null || seat.key().equals(Names.key(room))) {
                log.write("left-room", peer.party.name(), seat.room());
                told.remove(new Place(peer, seat.key()));
                peer.activity = peer.activity.without(seat);
            }
        }
        if (!peer.activity.equals(before)) {
            directory.show(peer.party, peer.activity);
        }
    }

    /** Whether the other is in any of the peer's rooms. If so, the peer has been told of each by now. */
    boolean introduce(Peer peer, Party other) {
        RoomList rooms = directory.names().rooms();
        boolean shared = false;
        for (Seat seat : peer.activity.seats()) {
            shared |= update(new Place(peer, seat.key()), rooms).stream()
                    .anyMatch(member -> member.party().equals(other));
        }
        return shared;
    }

    void tick() {
        if (!directory.isAvailable()) {
            return; // A list that is being rebuilt would show people leaving who have not.
        }
        RoomList rooms = directory.names().rooms();
        if (rooms.changes() != changesTold) {
            changesTold = rooms.changes();
            int led = 0;
            for (Place place : List.copyOf(told.keySet())) {
                List<Sitter> members = update(place, rooms);
                led += !members.isEmpty() && members.get(0).party().equals(place.peer.party) ? 1 : 0;
            }
            metrics.set(Metrics.Series.ROOMS, led);
        }
    }

    private Optional<RoomRefusal> checkOtherSeats(Peer peer, Seat wanted) {
        if (!peer.isInRoom() || peer.activity.seatIn(wanted.key()).isPresent()) {
            return Optional.empty();
        } else if (peer.activity.seats().size() >= Protocol.MAX_ROOMS) {
            return Optional.of(RoomRefusal.TOO_MANY_ROOMS);
        }
        return directory.hasOlderNode() ? Optional.of(RoomRefusal.OLDER_NODE) : Optional.empty();
    }

    /** After a restart an older client may open an unlisted room as a listed one, and a member who {@code hides} it mends that. */
    private Optional<RoomRefusal> seat(Peer peer, Seat wanted, boolean hides) {
        try {
            for (int attempt = 0; attempt < ATTEMPTS && directory.isAvailable(); attempt++) {
                List<Sitter> members = directory.names().rooms().membersOf(wanted.key());
                // A member with channels knows best: see companions().
                Seat seat = members.stream()
                        .max(Comparator.comparing(member -> member.party().channels()))
                        .map(member -> wanted.beside(member.seat()))
                        .orElse(wanted);
                Optional<RoomRefusal> refusal =
                        checkLock(peer.connection.address(), wanted, seat).or(() -> checkSize(peer.party, members));
                Activity seated = peer.activity.seated(hides || !RoomList.isListed(members) ? seat.unlisted() : seat);
                if (refusal.isPresent()) {
                    return refusal;
                } else if (directory.enter(peer.party, seated, wanted.key())) {
                    peer.activity = seated;
                    return Optional.empty();
                }
            }
            return Optional.of(RoomRefusal.UNAVAILABLE);
        } catch (DirectoryDownException e) {
            return Optional.of(RoomRefusal.UNAVAILABLE);
        }
    }

    /** An older client words the reason itself, so it gets the one that it knows. */
    private static Optional<RoomRefusal> checkSize(Party newcomer, List<Sitter> members) {
        List<Party> others = members.stream()
                .map(Sitter::party)
                .filter(party -> !party.equals(newcomer))
                .toList();
        if (others.size() < Protocol.ROOM_SIZE) {
            return Optional.empty();
        } else if (!newcomer.channels()) {
            return Optional.of(RoomRefusal.FULL);
        } else if (!others.stream().allMatch(Party::channels)) {
            return Optional.of(RoomRefusal.FULL_WITH_OLDER);
        }
        return others.size() < Protocol.LARGE_ROOM_SIZE ? Optional.empty() : Optional.of(RoomRefusal.FULL_LARGE);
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

    private List<Sitter> update(Place place, RoomList rooms) {
        Peer peer = place.peer;
        Seat seat = peer.activity.seatIn(place.roomKey).orElseThrow();
        List<Sitter> members = companions(seat, rooms);
        if (seat.listed() && !RoomList.isListed(members)) {
            // So that the room stays unlisted when the member who hid it leaves.
            seat = seat.unlisted();
            peer.activity = peer.activity.seated(seat);
            directory.show(peer.party, peer.activity);
        }
        if (!members.equals(told.put(place, members))) {
            peer.tell(new InRoom(
                    seat.room(),
                    seat.listed(),
                    seat.lock() != null,
                    members.stream()
                            .map(member -> new InRoom.Occupant(
                                    member.party().name(), member.seat().visit()))
                            .toList(),
                    peer.party.channels() ? olderOf(members) : List.of()));
        }
        return members;
    }

    private static List<String> olderOf(List<Sitter> members) {
        return members.stream()
                .map(Sitter::party)
                .filter(party -> !party.channels())
                .map(Party::name)
                .toList();
    }

    /**
     * An older node that starts late cannot see second seats, and may open their room again with another password or
     * none. Whoever it seats so is no member to us.
     */
    private static List<Sitter> companions(Seat seat, RoomList rooms) {
        return rooms.membersOf(seat.key()).stream()
                .filter(member -> Objects.equals(member.seat().lock(), seat.lock()))
                .toList();
    }
}
