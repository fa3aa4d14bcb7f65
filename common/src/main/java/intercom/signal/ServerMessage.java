package intercom.signal;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server says to a client. Names are checked here too, because clients show and store them. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface ServerMessage {
    /** A message about one call. */
    sealed interface AboutCall extends ServerMessage {
        String id();
    }

    @JsonTypeName("registered")
    record Registered(
            int version, String name, int udpPort, @Nullable Integer revision) implements ServerMessage {
        public Registered {
            name = Names.clean(name);
            if (udpPort < 1 || udpPort > 65_535) {
                throw new IllegalArgumentException("udpPort");
            }
        }

        /** Names no revision, like release 1. */
        public Registered(int version, String name, int udpPort) {
            this(version, name, udpPort, null);
        }
    }

    /**
     * One page of names.
     *
     * @param more whether further names match
     * @param online counts everybody
     * @param busy the positions in {@code names} of those who are in a call or a room
     * @param rooms the first listed rooms whose name or a member's matches
     */
    @JsonTypeName("peers")
    record Peers(
            String query,
            List<String> names,
            boolean more,
            int online,
            @JsonInclude(NON_EMPTY) List<Integer> busy,
            @JsonInclude(NON_EMPTY) List<OpenRoom> rooms)
            implements ServerMessage {
        public Peers {
            requireNonNull(query, "query");
            names = List.copyOf(names);
            busy = busy == null ? List.of() : List.copyOf(busy);
            rooms = rooms == null ? List.of() : List.copyOf(rooms);
        }

        public Peers(String query, List<String> names, boolean more, int online) {
            this(query, names, more, online, List.of(), List.of());
        }
    }

    /** The callee's line was free. {@code peer} is its name as it spells it. */
    @JsonTypeName("ringing")
    record Ringing(String id, String peer) implements AboutCall {
        public Ringing {
            requireNonNull(id, "id");
            peer = Names.clean(peer);
        }
    }

    /** {@code leg}, {@code invitation} and {@code purpose} are as in the call; {@code rooms} says that the caller can be in rooms. */
    @JsonTypeName("incoming")
    record Incoming(
            String id,
            String from,
            @Nullable String data,
            @JsonInclude(NON_DEFAULT) boolean leg,
            @Nullable String invitation,
            @JsonInclude(NON_DEFAULT) boolean rooms,
            @Nullable Purpose purpose)
            implements ServerMessage {
        public Incoming {
            Protocol.checkText(requireNonNull(id, "id"));
            from = Names.clean(from);
            invitation = invitation == null ? null : Names.clean(invitation);
        }

        public Incoming(
                String id,
                String from,
                @Nullable String data,
                boolean leg,
                @Nullable String invitation,
                boolean rooms) {
            this(id, from, data, leg, invitation, rooms, null);
        }

        public Incoming(String id, String from, @Nullable String data) {
            this(id, from, data, false, null, false);
        }
    }

    /** Goes to both ends, each with its own ticket for the relay. */
    @JsonTypeName("accepted")
    record Accepted(String id, String ticket) implements AboutCall {
        public Accepted {
            requireNonNull(id, "id");
            if (!ticket.matches("[0-9a-f]{32}")) {
                throw new IllegalArgumentException("ticket");
            }
        }
    }

    @JsonTypeName("signal")
    record Signal(String id, String data) implements AboutCall {
        public Signal {
            requireNonNull(id, "id");
            requireNonNull(data, "data");
        }
    }

    @JsonTypeName("ended")
    record Ended(String id, Outcome reason, String message) implements AboutCall {
        public Ended {
            requireNonNull(id, "id");
            requireNonNull(reason, "reason");
        }
    }

    /** Somebody called while this client was in another call. */
    @JsonTypeName("missed")
    record Missed(String from) implements ServerMessage {
        public Missed {
            from = Names.clean(from);
        }
    }

    /**
     * One of the client's rooms, on entering and after each change. The members include the client.
     *
     * @param older the members whose program, or whose server node, holds the room to {@link Protocol#ROOM_SIZE}
     */
    @JsonTypeName("room")
    record InRoom(
            String name,
            boolean listed,
            boolean locked,
            List<Occupant> members,
            @JsonInclude(NON_EMPTY) List<String> older)
            implements ServerMessage {
        public InRoom {
            name = Names.clean(name);
            members = List.copyOf(members);
            older = older == null ? List.of() : older.stream().map(Names::clean).toList();
        }

        public InRoom(String name, boolean listed, boolean locked, List<Occupant> members) {
            this(name, listed, locked, members, List.of());
        }

        /** {@code visit} is the one that the member entered with. */
        public record Occupant(String name, String visit) {
            public Occupant {
                name = Names.clean(name);
                requireNonNull(visit, "visit");
            }
        }
    }

    @JsonTypeName("kept_out")
    record KeptOut(String room, RoomRefusal reason, String message) implements ServerMessage {
        public KeptOut {
            room = Names.clean(room);
            requireNonNull(reason, "reason");
        }
    }

    @JsonTypeName("error")
    record Refused(Refusal code, String message) implements ServerMessage {
        public Refused {
            requireNonNull(code, "code");
        }
    }
}
