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
 * @param end present in a group's last state
 */
public record GroupState(long id, Optional<Stay> room, List<PeerState> peers, boolean waiting, Optional<Ending> end)
        implements NetworkEvent {
    /**
     * Our stay in a room.
     *
     * @param grewFromCall whether we came by way of a call
     * @param problem why the server does not let us return, while it does not
     */
    public record Stay(RoomKey key, RoomState.Stage stage, boolean grewFromCall, Optional<Message> problem) {}

    /**
     * Somebody else in the group.
     *
     * @param key proven in {@code call}; the {@code permit} waits for a verdict from then on
     * @param invited whether we rang them into a room, and they are not connected yet
     */
    public record PeerState(String name, CallState call, Optional<PeerKey> key, Permit permit, boolean invited) {}

    public GroupState {
        peers = List.copyOf(peers);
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
                                false)
                        : peer)
                .toList();
        return new GroupState(
                id,
                room.map(stay -> new Stay(stay.key(), RoomState.Stage.LEFT, stay.grewFromCall(), Optional.empty())),
                last,
                waiting,
                Optional.of(Ending.HUNG_UP));
    }
}
