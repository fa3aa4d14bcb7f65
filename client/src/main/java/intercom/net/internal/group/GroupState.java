package intercom.net.internal.group;

import intercom.internal.message.Message;
import intercom.net.CallState;
import intercom.net.RoomState;
import intercom.secure.PeerKey;
import java.util.List;
import java.util.Optional;

/**
 * Where one group stands. A call is a group with one peer and no room, and stays the same group when it gains both.
 *
 * @param peers in the order in which they came
 * @param waiting whether it is a second caller, who is not answered while another group goes on
 * @param reconnecting whether it is a call that has lost its leg, and waits for another
 * @param end present in a group's last state
 */
public record GroupState(
        long id,
        Job job,
        Optional<Stay> room,
        List<PeerState> peers,
        boolean waiting,
        boolean reconnecting,
        Optional<Ending> end)
        implements NetworkEvent {
    /**
     * Our stay in a room.
     *
     * @param grewFromCall whether we came by way of a call
     * @param problem why the server does not let us return, while it does not
     * @param limit why the room holds fewer people than a room can, if it does
     */
    public record Stay(
            RoomKey key,
            RoomState.Stage stage,
            boolean grewFromCall,
            Optional<Message> problem,
            Optional<Message> limit) {}

    /**
     * Somebody else in the group.
     *
     * @param key proven in {@code call}; the {@code permit} waits for a verdict from then on
     * @param invited whether we rang them into a room, and they are not connected yet
     * @param permit the same in every room that shares their leg
     */
    public record PeerState(
            String name, CallState call, Optional<PeerKey> key, Permit permit, boolean invited, Stance stance) {

        /** Somebody with whom there is no leg. */
        public static PeerState without(String name, CallState why) {
            return new PeerState(name, why, Optional.empty(), Permit.NO_CALL, false, Stance.PLAIN);
        }
    }

    public GroupState {
        peers = List.copyOf(peers);
    }

    /** A state with no room and nobody in it. */
    public static GroupState empty(long id, Job job, boolean waiting) {
        return new GroupState(id, job, Optional.empty(), List.of(), waiting, false, Optional.empty());
    }

    /** The room, if it is one that people know by its name. Only such a room can be held beside others. */
    public Optional<RoomKey> channel() {
        return room.map(Stay::key).filter(key -> !key.isAdHoc());
    }

    public boolean isOver() {
        return end.isPresent();
    }

    /** The sentence that the released views of a room have. */
    public String roomMessage() {
        return end.map(Ending::message)
                .or(() -> room.flatMap(Stay::problem))
                .map(Message::text)
                .orElse("");
    }

    /** The last state, for when the line cannot give it. */
    public GroupState hungUp() {
        List<PeerState> last = peers.stream()
                .map(peer -> peer.call() instanceof CallState.Connected call
                        ? new PeerState(
                                peer.name(),
                                Ending.HUNG_UP.state(call.peer(), call.direction()),
                                peer.key(),
                                peer.permit(),
                                false,
                                peer.stance())
                        : peer)
                .toList();
        return new GroupState(
                id,
                job,
                room.map(stay -> new Stay(
                        stay.key(), RoomState.Stage.LEFT, stay.grewFromCall(), Optional.empty(), stay.limit())),
                last,
                waiting,
                false,
                Optional.of(Ending.HUNG_UP));
    }
}
